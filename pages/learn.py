from envyscope.ui.learn_page import show

show()

from envyscope.ui.learn.page import show

show()

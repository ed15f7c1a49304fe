from envyscope.ui.explore_page import show

show()

from envyscope.ui.explore.page import show

show()

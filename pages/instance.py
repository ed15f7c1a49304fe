from envyscope.ui.instance.page import show

show()

from envyscope.ui.instance_page import show

show()

from envyscope.ui.hunt_page import show

show()

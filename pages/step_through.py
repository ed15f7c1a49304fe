from envyscope.ui.step_through_page import show

show()

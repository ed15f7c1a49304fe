from envyscope.ui.step_through.page import show

show()

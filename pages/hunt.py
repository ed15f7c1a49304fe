from envyscope.ui.hunt.page import show

show()

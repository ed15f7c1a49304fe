"""The guesses that give rows and columns their roles. Each writes its guess, and why, into the proposal.

They run in this order: `margins` sets titles and notes aside, `header` finds the row of names, `survey` gathers what
each column holds, `columns` gives each column its role, and `totals` skips what sums up the rest. In a long list or an
edge list, `layouts.pairs` takes the place of the last two. No guess changes a role that the user has set.
"""

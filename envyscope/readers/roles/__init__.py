"""The guesses that give rows and columns their roles. Each writes its guess, and why, into the proposal.

`layouts.read_grid` runs them in this order. No guess changes a role that the user has set.

1. `marks` finds the words that stand for values, such as yes and no.
2. `margins` sets titles and notes aside, and `header` finds the row of names.
3. `survey` gathers what each column holds, and from that `layouts` chooses the layout.
4. In a table, `columns` gives each column its role, `layouts.table` each row, and `totals` skips what sums up the rest.
   In a long list or an edge list, `layouts.pairs` gives the columns their roles instead. In lists of choices,
   `layouts.choices` picks the columns of choices, and leaves the others to `columns`.
"""

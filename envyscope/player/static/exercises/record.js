// A student's results on one sheet. They stay in her browser, where it allows that.

export class Record {
  constructor(sheet) {
    this.key = `envyscope-exercises-${sheet}`;
    this.results = {};
    this.isKept = true;
    this.stored(() => (this.results = this.read()));
  }

  read() {
    const saved = JSON.parse(localStorage.getItem(this.key));
    return saved?.format === 1 ? saved.results : {};
  }

  /** Some browsers give a local file no storage. The results then last as long as the page. */
  stored(use) {
    try {
      use();
    } catch {
      this.isKept = false;
    }
  }

  /** `result` has the `steps` of the run, and how many were `right` at the first try. The best is kept. */
  add(number, result) {
    this.stored(() => Object.assign(this.results, this.read())); // another tab may have added some
    const old = this.results[number];
    if (!old || result.right / result.steps > old.right / old.steps) this.results[number] = result;
    this.stored(() => localStorage.setItem(this.key, JSON.stringify({ format: 1, results: this.results })));
  }

  get count() {
    return Object.keys(this.results).length;
  }
}

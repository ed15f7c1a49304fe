// The records in IndexedDB. docs/your-work.md describes them.

const [DATABASE, RECORDS, VERSION] = ["envyscope", "records", 1];

const result = (request) =>
  new Promise((resolve, reject) => {
    request.addEventListener("success", () => resolve(request.result));
    request.addEventListener("error", () => reject(request.error));
  });

export class Store {
  /** `onErased` is called when any tab erases everything. */
  constructor(onErased) {
    Object.assign(this, { onErased, opening: null });
  }

  async open() {
    const request = indexedDB.open(DATABASE, VERSION);
    request.addEventListener("upgradeneeded", () => request.result.createObjectStore(RECORDS).createIndex("needs", "needs", { multiEntry: true }));
    const database = await result(request);
    database.addEventListener("versionchange", ({ newVersion }) => {
      database.close();
      if (newVersion === null) this.onErased();
    });
    return database;
  }

  /** All or nothing. A browser may close the database while a tab sleeps, so a failure is tried once more. */
  async transact(mode, act, again = true) {
    let transaction;
    try {
      transaction = (await (this.opening ??= this.open())).transaction(RECORDS, mode);
      const ended = new Promise((resolve, reject) => {
        transaction.addEventListener("complete", resolve);
        transaction.addEventListener("abort", () => reject(transaction.error));
      });
      return (await Promise.all([act(transaction.objectStore(RECORDS)), ended]))[0];
    } catch (error) {
      try {
        transaction?.abort();
      } catch {
        // It has ended already.
      }
      this.opening = null;
      if (again) return this.transact(mode, act, false);
      throw transaction?.error ?? error;
    }
  }

  /** Every record with its key, oldest first. */
  read() {
    return this.transact("readonly", async (records) => {
      const [keys, values] = await Promise.all([result(records.getAllKeys()), result(records.getAll())]);
      return keys.map((key, at) => ({ saved: 0, ...values[at], key: String(key) })).toSorted((a, b) => a.saved - b.saved);
    });
  }

  /**
   * An instance is stored for as long as any tab's record needs it. `instances` has the texts of this tab's, by key.
   * One that is stored already is written again only if it is `fresh`, which mends a damaged copy.
   */
  write(added, removed, instances = new Map(), fresh = new Set()) {
    return this.transact("readwrite", async (records) => {
      removed.forEach(({ key }) => records.delete(key));
      added.forEach(({ key, ...record }) => records.put(record, key));
      const needs = new Set([...removed, ...added].flatMap((record) => record.needs ?? []));
      const settle = async (key) => {
        if (!(await result(records.index("needs").count(key)))) records.delete(key);
        else if (instances.has(key) && (fresh.has(key) || !(await result(records.count(key))))) records.put({ text: instances.get(key) }, key);
      };
      await Promise.all([...needs].map(settle));
    });
  }

  /** Of any version. */
  erase() {
    return result(indexedDB.deleteDatabase(DATABASE));
  }
}

"""The formats that Envyscope writes and reads back: instance files, traces, links and the report of a run."""

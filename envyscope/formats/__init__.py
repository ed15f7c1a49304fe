"""The formats that Envyscope writes and reads back: instance files, traces and the report of a run."""

"""What the engine offers the `envyscope` package beyond its public API, by topic. The app imports nothing else of it.

These names are private: any release may change them.
"""

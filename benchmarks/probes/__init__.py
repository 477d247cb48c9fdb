"""Programs for measurements that need a fresh process. Each prints its findings as JSON."""

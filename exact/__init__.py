"""The polynomial algorithms, the paper's and ours. No solver and no exponential search."""

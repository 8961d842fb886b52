"""The paper's experiments: its instances, its Table 1, and our reruns of them."""

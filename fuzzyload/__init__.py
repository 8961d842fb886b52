"""Lu and Wang's (2017) truck loading problem and firefly algorithm, to read, rerun and use."""

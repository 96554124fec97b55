"""Times astropy's fast Lomb-Scargle on the arcs given as JSON on standard input."""
import json
import sys
import time

import astropy
import numpy as np
from astropy.timeseries import LombScargle

job = json.load(sys.stdin)
arcs = []
for arc in job["arcs"]:
    grid = arc["grid"]
    heights_m = grid["fromM"] + grid["stepM"] * np.arange(grid["count"])
    arcs.append((np.array(arc["x"]), np.array(arc["y"]), 2 * heights_m / arc["wavelengthM"]))

times_s = []
for _ in range(job["rounds"]):
    start_s = time.perf_counter()
    powers = [
        LombScargle(x, y, fit_mean=False, center_data=False).power(frequency, method="fast", assume_regular_frequency=True)
        for x, y, frequency in arcs
    ]
    times_s.append(time.perf_counter() - start_s)

peaks = [int(power.argmax()) for power in powers]
json.dump({"version": astropy.__version__, "seconds": min(times_s), "peaks": peaks}, sys.stdout)

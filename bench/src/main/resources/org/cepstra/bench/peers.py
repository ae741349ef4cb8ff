"""Drivers for the peers that live in Python.

    peers.py --version MODULE
    peers.py DRIVER FOLDER

A driver reads its inputs from FOLDER, as raw little-endian doubles, and
returns its variants: pairs of the computation to time and a function that
turns its result into the answer. This script writes each variant's answer to
FOLDER and prints their number. If it is then sent "ITERATIONS SECONDS", it
prints the seconds of one run of the fastest variant.
"""

import importlib
import os
import subprocess
import sys
import time
from collections.abc import Callable
from typing import Any

for variable in ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS"):
    os.environ[variable] = "1"

import numpy as np  # noqa: E402

Variants = list[tuple[Callable[[], Any], Callable[[Any], Any]]]

SPTK_REPEATS = 200


def load(name: str) -> np.ndarray:
    return np.fromfile(name, "<f8")


def librosa_mfcc() -> Variants:
    """Builds the mel bank in advance, because librosa.feature.mfcc would rebuild it in every call."""
    import librosa
    import scipy.fft
    from digits import mel_bank

    librosa.set_fftlib(scipy.fft)  # single precision, unlike older NumPy's

    # librosa's frames are as long as the FFT, so the window and the signal get zeros at their ends.
    samples = np.pad(load("samples"), (0, 112)).astype(np.float32)
    window = np.pad(np.hamming(400), (0, 112)).astype(np.float32)
    bank = mel_bank(16000, 512).astype(np.float32)

    def run() -> np.ndarray:
        bins = librosa.stft(samples, n_fft=512, hop_length=160, window=window, center=False)
        bands = bank @ (bins.real**2 + bins.imag**2)
        return librosa.feature.mfcc(S=librosa.power_to_db(bands, top_db=None), n_mfcc=13)

    def answer(decibels: np.ndarray) -> np.ndarray:
        cepstra = decibels.T * np.log(10) / 10
        cepstra[:, 0] -= cepstra[:, 0].max()
        return cepstra

    return [(run, answer)]


def sptk_lpcc() -> Variants:
    """Pipes four SPTK programs together on one core. The signal is repeated so that start-up time is negligible."""
    os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})
    samples = load("samples").astype(np.float32)
    np.tile(samples, SPTK_REPEATS).tofile("signal")
    steps = ["frame -l 240 -p 80 -n < signal", "window -l 240 -w 1 -n 0", "lpc -l 240 -m 10", "lpc2c -m 10 -M 12"]
    command = " | ".join(f"sptk {step}" for step in steps) + " > cepstra"

    def answer(_: Any) -> np.ndarray:
        return np.fromfile("cepstra", np.float32).reshape(-1, 13)[:1 + (len(samples) - 240) // 80, 1:]

    return [(lambda: subprocess.run(command, shell=True, check=True), answer)]


def vq_inputs() -> list[np.ndarray]:
    dimension = int(load("dimension")[0])
    return [load(name).astype(np.float32).reshape(-1, dimension) for name in ("codebook", "vectors")]


def faiss_flat() -> Variants:
    import faiss

    codebook, vectors = vq_inputs()
    index = faiss.IndexFlatL2(codebook.shape[1])
    index.add(codebook)

    def run(rows: int) -> np.ndarray:
        faiss.cvar.distance_compute_blas_query_bs = rows
        return index.search(vectors, 1)[1]

    return [(lambda rows=rows: run(rows), np.asarray) for rows in (128, 4096)]


def numpy_argmin() -> Variants:
    """Works in blocks that fit in the cache. The codewords' norms are folded into a single sgemm."""
    codebook, vectors = vq_inputs()
    weights = np.vstack([-2 * codebook.T, (codebook**2).sum(axis=1)])
    indices = np.empty(len(vectors), np.intp)

    def run(rows: int) -> np.ndarray:
        block = np.ones((rows, len(weights)), np.float32)
        scores = np.empty((rows, len(codebook)), np.float32)
        for first in range(0, len(vectors), rows):
            block[:, :-1] = vectors[first:first + rows]
            np.matmul(block, weights, out=scores)
            scores.argmin(axis=1, out=indices[first:first + rows])
        return indices

    return [(lambda rows=rows: run(rows), np.asarray) for rows in (128, 512, 4096)]


def faiss_kmeans() -> Variants:
    """Starts from the first vectors, and does not subsample. The final distortion is computed outside the timing."""
    import faiss

    dimension, size, iterations = map(int, load("shape"))
    vectors = load("vectors").astype(np.float32).reshape(-1, dimension)

    def run(rows: int) -> Any:
        faiss.cvar.distance_compute_blas_query_bs = rows
        kmeans = faiss.Kmeans(dimension, size, niter=iterations, max_points_per_centroid=len(vectors))
        kmeans.train(vectors, init_centroids=vectors[:size].copy())
        return kmeans.index

    return [(lambda rows=rows: run(rows), lambda index: [index.search(vectors, 1)[0].mean()]) for rows in (128, 4096)]


def trellis_inputs() -> tuple[np.ndarray, np.ndarray, list[np.ndarray]]:
    start = load("start")
    scores = load("scores").reshape(-1, len(start))
    return start, load("moves").reshape(len(start), -1), np.split(scores, load("lengths").cumsum().astype(int)[:-1])


def hmmlearn_forward() -> Variants:
    """Calls the C++ routines directly. The scaled variant's probabilities are computed outside the timing."""
    from hmmlearn import _hmmc

    start, moves, sequences = trellis_inputs()
    probabilities = [np.exp(scores) for scores in sequences]
    return [
        (lambda: [_hmmc.forward_scaling(start, moves, each)[0] for each in probabilities], np.asarray),
        (lambda: [_hmmc.forward_log(start, moves, each)[0] for each in sequences], np.asarray),
    ]


def hmmlearn_viterbi() -> Variants:
    from hmmlearn import _hmmc

    start, moves, sequences = trellis_inputs()
    return [(
        lambda: [_hmmc.viterbi(start, moves, each) for each in sequences],
        lambda results: np.concatenate([[score for score, _ in results], *(path for _, path in results)]),
    )]


def hmmlearn_score() -> Variants:
    import digits

    models = digits.load_models("model")
    clips = [samples for samples, _ in digits.read("test.tsv")]
    return [(lambda: digits.decide(models, clips), np.asarray)]


def hmmlearn_train() -> Variants:
    import digits

    return [(lambda: digits.train_and_test("train.tsv", "test.tsv"), np.asarray)]


def mean_seconds(run: Callable[[], Any], seconds: float) -> float:
    start = time.perf_counter()
    runs = 0
    while time.perf_counter() - start < seconds:
        run()
        runs += 1
    return (time.perf_counter() - start) / runs


def main() -> None:
    if sys.argv[1:] == ["--version", "sptk"]:
        usage = subprocess.run(["sptk", "lpc", "-h"], capture_output=True, text=True).stderr
        print(usage.split("SPTK: version")[1].split()[0])
        return
    if sys.argv[1] == "--version":
        module = importlib.import_module(sys.argv[2])
        if sys.argv[2] == "hmmlearn":
            importlib.import_module("hmmlearn.hmm")  # needs its extension and scikit-learn
        print(module.__version__)
        return
    os.chdir(sys.argv[2])
    variants = globals()[sys.argv[1]]()
    for number, (run, answer) in enumerate(variants):
        np.ascontiguousarray(answer(run()), "<f8").tofile(f"answer{number}")
    print(len(variants), flush=True)
    request = sys.stdin.readline().split()
    if request:
        iterations, seconds = int(request[0]), float(request[1])
        runs = [run for run, _ in variants]
        fastest = runs[0] if len(runs) == 1 else min(runs, key=lambda run: mean_seconds(run, seconds))
        repeats = SPTK_REPEATS if sys.argv[1] == "sptk_lpcc" else 1
        end = time.perf_counter() + iterations * seconds
        means = [mean_seconds(fastest, seconds), mean_seconds(fastest, seconds)]
        while time.perf_counter() < end:
            means.append(mean_seconds(fastest, seconds))
        print(min(means) / repeats, flush=True)


if __name__ == "__main__":
    main()

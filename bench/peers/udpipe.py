"""Times UDPipe 1's parser on tagged CoNLL-U, and prints the seconds. Usage: udpipe.py MODEL TRAIN TEST

A missing MODEL is first trained on TRAIN for one iteration, which gives the speed of a full model but not its accuracy.
"""
import os
import sys
import time

from ufal import udpipe

model_path, train_path, test_path = sys.argv[1:]


def read(path):
    reader = udpipe.InputFormat.newConlluInputFormat()
    with open(path, encoding="utf-8") as file:
        reader.setText(file.read())
    sentences = udpipe.Sentences()
    sentence = udpipe.Sentence()
    while reader.nextSentence(sentence):
        sentences.append(sentence)
        sentence = udpipe.Sentence()
    return sentences


if not os.path.exists(model_path):
    trained = udpipe.Trainer.train("morphodita_parsito", read(train_path), udpipe.Sentences(), "none", "none", "iterations=1")
    with open(model_path, "wb") as file:
        file.write(trained if isinstance(trained, bytes) else trained.encode("utf-8", "surrogateescape"))

model = udpipe.Model.load(model_path)
sentences = read(test_path)
started = time.perf_counter()
for sentence in sentences:
    model.parse(sentence, udpipe.Model.DEFAULT)
print(time.perf_counter() - started)

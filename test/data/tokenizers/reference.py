"""Trains one tokenizer of each family and encodes texts with Python's `tokenizers`.

Usage: reference.py OUT_FOLDER, with {"training": [...], "texts": [...]} on standard input.
Writes FAMILY.json into the folder, and prints each family's ids.
"""

import io
import json
import sys
from pathlib import Path

from sentencepiece import SentencePieceTrainer, sentencepiece_model_pb2
from tokenizers import (
    BertWordPieceTokenizer,
    ByteLevelBPETokenizer,
    Regex,
    Tokenizer,
    models,
    normalizers,
    pre_tokenizers,
    processors,
)

VOCABULARY = 3000
MAX_TOKENS = 64
MARKERS = ["<s>", "<pad>", "</s>", "<unk>"]


def like_bert(training: list[str]) -> Tokenizer:
    trained = BertWordPieceTokenizer()
    trained.train_from_iterator(training, VOCABULARY, show_progress=False)
    trained.post_processor = processors.BertProcessing(("[SEP]", 3), ("[CLS]", 2))
    return Tokenizer.from_str(trained.to_str())


def like_roberta(training: list[str]) -> Tokenizer:
    trained = ByteLevelBPETokenizer()
    trained.train_from_iterator(training, VOCABULARY, show_progress=False, special_tokens=MARKERS)
    trained.post_processor = processors.RobertaProcessing(("</s>", 2), ("<s>", 0))
    return Tokenizer.from_str(trained.to_str())


def like_xlm_roberta(training: list[str]) -> Tokenizer:
    """A SentencePiece model with its compiled normalization rules, which XLM-R also uses."""
    written = io.BytesIO()
    SentencePieceTrainer.train(
        sentence_iterator=iter(training),
        model_writer=written,
        vocab_size=VOCABULARY,
        character_coverage=1.0,
        num_threads=1,
        minloglevel=2,
    )
    trained = sentencepiece_model_pb2.ModelProto.FromString(written.getvalue())
    pieces = [(piece.piece, piece.score) for piece in trained.pieces if piece.piece not in MARKERS]
    tokenizer = Tokenizer(models.Unigram([(marker, 0.0) for marker in MARKERS] + pieces, 3))
    tokenizer.add_special_tokens(MARKERS)
    tokenizer.normalizer = normalizers.Sequence(
        [
            normalizers.Precompiled(trained.normalizer_spec.precompiled_charsmap),
            normalizers.Replace(Regex(" {2,}"), " "),
        ]
    )
    tokenizer.pre_tokenizer = pre_tokenizers.Metaspace()
    tokenizer.post_processor = processors.TemplateProcessing(
        single="<s> $A </s>", special_tokens=[("<s>", 0), ("</s>", 2)]
    )
    return tokenizer


def main(out: Path) -> None:
    given = json.load(sys.stdin.buffer)
    families = {"WordPiece": like_bert, "BPE": like_roberta, "Unigram": like_xlm_roberta}
    ids = {}
    for family, train in families.items():
        tokenizer = train(given["training"])
        tokenizer.save(str(out / f"{family}.json"))
        tokenizer.enable_truncation(MAX_TOKENS)
        ids[family] = [tokenizer.encode(text).ids for text in given["texts"]]
    json.dump(ids, sys.stdout)


if __name__ == "__main__":
    main(Path(sys.argv[1]))

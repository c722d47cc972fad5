part { _include { file=./loop.inc } }

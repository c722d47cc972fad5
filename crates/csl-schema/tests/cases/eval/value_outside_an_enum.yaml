stage: lvie

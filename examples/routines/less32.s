; Compares signed numbers of four bytes: N is set if left < right.
        .export less32, less32_faulty
        .exportzp left = $10, right = $14

less32: jsr subtract
        bvc @done
        eor #$80                ; the difference overflowed, so its sign is the wrong one
@done:  rts

less32_faulty:                  ; trusts the sign of the difference
subtract:
        lda left
        cmp right
        .repeat 3, index
        lda left + 1 + index
        sbc right + 1 + index
        .endrepeat
        rts

; Turns the byte in A into three decimal digits, by doubling in decimal mode.
        .export to_bcd, to_bcd_faulty
        .exportzp digits = $10
binary = $12

to_bcd: ldx #0
        stx digits + 1
to_bcd_faulty:                  ; leaves the hundreds uncleared
        ldx #0
        stx digits
        sta binary
        sed
        ldx #8
@bit:   asl binary
        lda digits
        adc digits
        sta digits
        lda digits + 1
        adc digits + 1
        sta digits + 1
        dex
        bne @bit
        cld
        rts

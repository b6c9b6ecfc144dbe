; Roughly a tenth of A, from shifts and sums.
        .export tenth, tenth_faulty
scratch = $10

tenth:  lsr a
        sta scratch
        lsr a
        lsr a
        lsr a
        adc scratch
        lsr a
        adc scratch
        lsr a
        lsr a
        lsr a
        rts

tenth_faulty:                   ; an eighth
        lsr a
        lsr a
        lsr a
        rts

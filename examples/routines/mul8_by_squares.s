; Multiplies A by Y with a table of quarter squares: a * b = (a + b)²/4 - (a - b)²/4.
; The product is left in X (low) and A. `make_squares` builds the table, and is run once first.
        .export mul8_by_squares, make_squares, make_squares_faulty
right = $11
square = $12                    ; two bytes
half = $14
low = $0400                     ; 512 entries each
high = $0600

mul8_by_squares:
        sty right
        sta sum_low + 1         ; the code is its own pointer: these loads now add a to Y
        sta sum_high + 1
        sec
        sbc right
        bcs :+
        eor #$FF
        adc #1
:       tax
        sec
sum_low:
        lda low, y
        sbc low, x
        pha
sum_high:
        lda high, y
        sbc high, x
        tay
        pla
        tax
        tya
        rts

make_squares_faulty:            ; spoils the entry that only 255 * 255 uses
        jsr make_squares
        inc low + 510
        rts

; From one entry n to the next, n²/4 grows by half of n + 1, rounded down.
make_squares:
        ldx #0
        stx square
        stx square + 1
        stx half
@first: jsr entry
        sta low, x
        tya
        sta high, x
        inx
        bne @first
@second:
        jsr entry
        sta low + 256, x
        tya
        sta high + 256, x
        inx
        bne @second
        rts

; Gives the present entry in A (low) and Y, and works out the next.
entry:  txa
        lsr a
        bcc :+
        inc half
:       ldy square + 1
        lda square
        pha
        clc
        adc half
        sta square
        bcc :+
        inc square + 1
:       pla
        rts

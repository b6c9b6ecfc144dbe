# Assembles each NAME.s into NAME.bin, to be loaded at $0200, and its labels into NAME.labels.
all: $(patsubst %.s,%.bin,$(wildcard *.s))

%.bin: %.s
	ca65 -o $*.o $<
	ld65 -t none -S 0x200 -Ln $*.all -o $@ $*.o
	grep -v ' \.__' $*.all > $*.labels
	rm $*.o $*.all

PHF ?= phf

classify: main.o keywords.o
	$(CC) $(LDFLAGS) -o $@ main.o keywords.o

main.o keywords.o: keywords.h

# phf leaves an output alone that is up to date. Without the touch, make would run this rule each time.
keywords.h: keywords.txt
	$(PHF) gen keywords.txt --emit c --name kw --enum Keyword -o $@
	touch $@

clean:
	rm -f classify main.o keywords.o keywords.h

.PHONY: clean

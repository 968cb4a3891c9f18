# The few lines of a generated Makefile that the recipe relies on.
ONT = zoo
SRC = $(ONT)-edit.owl
COMPONENTSDIR = components

.PHONY: test
test:

include $(ONT).Makefile

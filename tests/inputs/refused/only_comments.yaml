# file: describes no member

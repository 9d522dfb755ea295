; Reading, a line at a time.

declare i8* @fopen(i8*, i8*)
declare i8* @fdopen(i32, i8*)
declare i32 @getc(i8*)
declare i32 @ungetc(i32, i8*)
declare i32 @access(i8*, i32)
declare i8* @opendir(i8*)
declare i8* @realloc(i8*, i64)
declare i64 @strspn(i8*, i8*)
declare i64 @strcspn(i8*, i8*)
declare i32 @strncmp(i8*, i8*, i64)

; next_word returns the rest of the line from the next character that is not white, or null.
define internal i8* @next_word(%channel* %c) noinline {
entry:
  %rest.at = getelementptr %channel, %channel* %c, i32 0, i32 4
  %file = call i8* @stream(%channel* %c)
  %missing = icmp eq i8* %file, null
  br i1 %missing, label %end, label %look
look:
  %rest = load i8*, i8** %rest.at
  %white = call i64 @strspn(i8* %rest, i8* $" \t\r\v\f\n")
  %word = getelementptr i8, i8* %rest, i64 %white
  %first = load i8, i8* %word
  %spent = icmp eq i8 %first, 0
  br i1 %spent, label %refill, label %found
refill:
  %more = call i1 @next_line(%channel* %c, i8* %file)
  br i1 %more, label %look, label %end
found:
  ret i8* %word
end:
  ret i8* null
}

; stream opens the channel the first time, and looks for the mark of UTF-16.
define internal i8* @stream(%channel* %c) {
entry:
  %path.at = getelementptr %channel, %channel* %c, i32 0, i32 0
  %file.at = getelementptr %channel, %channel* %c, i32 0, i32 1
  %rest.at = getelementptr %channel, %channel* %c, i32 0, i32 4
  %opened.at = getelementptr %channel, %channel* %c, i32 0, i32 5
  %order.at = getelementptr %channel, %channel* %c, i32 0, i32 6
  %opened = load i32, i32* %opened.at
  %fresh = icmp eq i32 %opened, 0
  br i1 %fresh, label %open, label %done
open:
  store i32 1, i32* %opened.at
  store i8* $"", i8** %rest.at
  %path = load i8*, i8** %path.at
  %initial = load i8, i8* %path
  %unnamed = icmp eq i8 %initial, 0
  br i1 %unnamed, label %standard, label %named
standard:
  call void @flush()
  %input = call i8* @fdopen(i32 0, i8* $"r")
  br label %keep
named:
  %other = call i8* @fopen(i8* %path, i8* $"rb")
  br label %keep
keep:
  %file = phi i8* [%input, %standard], [%other, %named]
  store i8* %file, i8** %file.at
  %missing = icmp eq i8* %file, null
  br i1 %missing, label %done, label %peek
peek:
  %byte = call i32 @getc(i8* %file)
  %marked = icmp sge i32 %byte, 254
  br i1 %marked, label %wide, label %narrow
wide:
  call i32 @getc(i8* %file)
  store i32 %byte, i32* %order.at
  br label %done
narrow:
  call i32 @ungetc(i32 %byte, i8* %file)
  br label %done
done:
  %result = load i8*, i8** %file.at
  ret i8* %result
}

; next_byte reads UTF-16 as Latin-1, and what that lacks as a byte that starts no char.
define internal i32 @next_byte(i8* %file, i32 %order) {
  %a = call i32 @getc(i8* %file)
  %narrow = icmp eq i32 %order, 0
  br i1 %narrow, label %one, label %two
one:
  ret i32 %a
two:
  %b = call i32 @getc(i8* %file)
  %little = icmp eq i32 %order, 255
  %low = select i1 %little, i32 %a, i32 %b
  %high = select i1 %little, i32 %b, i32 %a
  %beyond = icmp sgt i32 %high, 0
  %byte = select i1 %beyond, i32 128, i32 %low
  ret i32 %byte
}

define internal i1 @next_line(%channel* %c, i8* %file) {
entry:
  %line.at = getelementptr %channel, %channel* %c, i32 0, i32 2
  %room.at = getelementptr %channel, %channel* %c, i32 0, i32 3
  %rest.at = getelementptr %channel, %channel* %c, i32 0, i32 4
  %order.at = getelementptr %channel, %channel* %c, i32 0, i32 6
  %order = load i32, i32* %order.at
  call void @flush()
  br label %test
test:
  %size = phi i64 [0, %entry], [%longer, %keep]
  %room = load i64, i64* %room.at
  %full = icmp uge i64 %size, %room
  br i1 %full, label %grow, label %read
grow:
  %double = shl i64 %room, 1
  %larger = add i64 %double, 256
  %old = load i8*, i8** %line.at
  %new = call i8* @realloc(i8* %old, i64 %larger)
  store i8* %new, i8** %line.at
  store i64 %larger, i64* %room.at
  %refused = icmp eq i8* %new, null
  %endless = icmp ugt i64 %larger, 1073741824
  %hopeless = or i1 %refused, %endless
  br i1 %hopeless, label %stop, label %read
stop:
  call i32 (i32, i8*, ...) @dprintf(i32 2, i8* $"rewrite: error: a line of the input is too long\n")
  call void @exit(i32 3)
  unreachable
read:
  %line = load i8*, i8** %line.at
  %at = getelementptr i8, i8* %line, i64 %size
  %byte = call i32 @next_byte(i8* %file, i32 %order)
  switch i32 %byte, label %keep [i32 -1, label %done  i32 10, label %done]
keep:
  %null = icmp eq i32 %byte, 0
  %visible = select i1 %null, i32 128, i32 %byte
  %narrow = trunc i32 %visible to i8
  store i8 %narrow, i8* %at
  %longer = add i64 %size, 1
  br label %test
done:
  store i8 0, i8* %at
  %mark = call i32 @strncmp(i8* %line, i8* $"\xEF\xBB\xBF", i64 3)
  %marked = icmp eq i32 %mark, 0
  %skip = select i1 %marked, i64 3, i64 0
  %rest = getelementptr i8, i8* %line, i64 %skip
  store i8* %rest, i8** %rest.at
  call void @as_meant(%channel* %c, i8* %rest)
  %some = icmp ne i64 %size, 0
  %ended = icmp eq i32 %byte, 10
  %more = or i1 %some, %ended
  ret i1 %more
}

; as_meant counts a line, and replaces its pasted spaces and dashes.
define internal void @as_meant(%channel* %c, i8* %line) {
entry:
  %number.at = getelementptr %channel, %channel* %c, i32 0, i32 7
  %earlier = load i32, i32* %number.at
  %number = add i32 %earlier, 1
  store i32 %number, i32* %number.at
  %table = load %pasted*, %pasted** @pasted
  br label %look
look:
  %from = phi i8* [%line, %entry], [%onward, %put]
  %to = phi i8* [%line, %entry], [%next, %put]
  %byte = load i8, i8* %from
  %ascii = icmp sge i8 %byte, 0
  br i1 %ascii, label %put, label %row
row:
  %i = phi i64 [0, %look], [%j, %compare]
  %spelling.at = getelementptr %pasted, %pasted* %table, i64 %i, i32 0
  %spelling = load i8*, i8** %spelling.at
  %none = icmp eq i8* %spelling, null
  br i1 %none, label %put, label %compare
compare:
  %size = call i64 @strlen(i8* %spelling)
  %order = call i32 @strncmp(i8* %from, i8* %spelling, i64 %size)
  %same = icmp eq i32 %order, 0
  %j = add i64 %i, 1
  br i1 %same, label %replace, label %row
replace:
  %meant.at = getelementptr %pasted, %pasted* %table, i64 %i, i32 1
  %meant = load i8, i8* %meant.at
  %words.at = getelementptr %pasted, %pasted* %table, i64 %i, i32 2
  %words = load i8*, i8** %words.at
  call void @warn_pasted(%channel* %c, i32 %number, i64 %i, i8* %words)
  br label %put
put:
  %kept = phi i8 [%byte, %look], [%byte, %row], [%meant, %replace]
  %taken = phi i64 [1, %look], [1, %row], [%size, %replace]
  store i8 %kept, i8* %to
  %onward = getelementptr i8, i8* %from, i64 %taken
  %next = getelementptr i8, i8* %to, i64 1
  %more = icmp ne i8 %kept, 0
  br i1 %more, label %look, label %done
done:
  ret void
}

define internal void @warn_pasted(%channel* %c, i32 %number, i64 %row, i8* %words) {
  %told.at = getelementptr %channel, %channel* %c, i32 0, i32 8
  %told = load i64, i64* %told.at
  %bit = shl i64 1, %row
  %all = or i64 %told, %bit
  store i64 %all, i64* %told.at
  %first = icmp ne i64 %all, %told
  br i1 %first, label %warn, label %done
warn:
  %path.at = getelementptr %channel, %channel* %c, i32 0, i32 0
  %path = load i8*, i8** %path.at
  %initial = load i8, i8* %path
  %unnamed = icmp eq i8 %initial, 0
  %name = select i1 %unnamed, i8* $"standard input", i8* %path
  call i32 (i32, i8*, ...) @dprintf(i32 2, i8* $"rewrite: warning: %s, line %d: %s\n", i8* %name, i32 %number, i8* %words)
  br label %done
done:
  ret void
}

; problem says why a file cannot be read, or returns null.
define internal i8* @problem(i8* %path) {
  %absent = call i32 @access(i8* %path, i32 0)
  %shut = call i32 @access(i8* %path, i32 4)
  %folder = call i8* @opendir(i8* %path)
  %is.absent = icmp ne i32 %absent, 0
  %is.shut = icmp ne i32 %shut, 0
  %is.folder = icmp ne i8* %folder, null
  %third = select i1 %is.folder, i8* $" is a folder, not a file", i8* null
  %second = select i1 %is.shut, i8* $" cannot be read: permission denied", i8* %third
  %first = select i1 %is.absent, i8* $" does not exist", i8* %second
  ret i8* %first
}

define internal i32 @word_length(i8* %word) {
  %size = call i64 @strcspn(i8* %word, i8* $" \t\r\v\f")
  %narrow = trunc i64 %size to i32
  ret i32 %narrow
}

define internal void @consume(%channel* %c, i8* %rest) {
  %rest.at = getelementptr %channel, %channel* %c, i32 0, i32 4
  store i8* %rest, i8** %rest.at
  ret void
}

define internal i8* @past_digits(i8* %at) {
  %size = call i64 @strspn(i8* %at, i8* $"0123456789")
  %end = getelementptr i8, i8* %at, i64 %size
  ret i8* %end
}

; past_one passes one character if it is either of two.
define internal i8* @past_one(i8* %at, i8 %a, i8 %b) {
  %c = load i8, i8* %at
  %is.a = icmp eq i8 %c, %a
  %is.b = icmp eq i8 %c, %b
  %is = or i1 %is.a, %is.b
  %size = zext i1 %is to i32
  %end = getelementptr i8, i8* %at, i32 %size
  ret i8* %end
}

define internal double @number(i8* %from, i8* %to) {
  %after = load i8, i8* %to
  store i8 0, i8* %to
  %x = call double @strtod(i8* %from, i8** null)
  store i8 %after, i8* %to
  ret double %x
}

define internal i1 @scan_int(%channel* %c, i8* %word, i32* %result) {
  %digits = call i8* @past_one(i8* %word, i8 43, i8 45)
  %end = call i8* @past_digits(i8* %digits)
  %after = load i8, i8* %end
  %x = call double @number(i8* %word, i8* %end)
  %some = icmp ne i8* %end, %digits
  %whole = icmp ne i8 %after, 46
  %above = fcmp oge double %x, -2147483648.0
  %below = fcmp ole double %x, 2147483647.0
  %formed = and i1 %some, %whole
  %fits = and i1 %above, %below
  %ok = and i1 %formed, %fits
  %n = fptosi double %x to i32
  store i32 %n, i32* %result
  call void @consume(%channel* %c, i8* %end)
  ret i1 %ok
}

define internal i1 @scan_double(%channel* %c, i8* %word, double* %result) {
entry:
  %digits = call i8* @past_one(i8* %word, i8 43, i8 45)
  %point = call i8* @past_digits(i8* %digits)
  %fraction = call i8* @past_one(i8* %point, i8 46, i8 46)
  %e = call i8* @past_digits(i8* %fraction)
  %sign = call i8* @past_one(i8* %e, i8 101, i8 69)
  %exponent = call i8* @past_one(i8* %sign, i8 43, i8 45)
  %beyond = call i8* @past_digits(i8* %exponent)
  %has.e = icmp ne i8* %sign, %e
  %has.digits = icmp ne i8* %beyond, %exponent
  %scaled = and i1 %has.e, %has.digits
  %end = select i1 %scaled, i8* %beyond, i8* %e
  %has.whole = icmp ne i8* %point, %digits
  %has.fraction = icmp ne i8* %e, %fraction
  %some = or i1 %has.whole, %has.fraction
  %x = call double @number(i8* %word, i8* %end)
  %size = call double @llvm.fabs.f64(double %x)
  %fits = fcmp ole double %size, 1.7782794100389228e+308
  %ok = and i1 %some, %fits
  store double %x, double* %result
  call void @consume(%channel* %c, i8* %end)
  ret i1 %ok
}

define internal i1 @scan_boolean(%channel* %c, i8* %word, i1* %result) {
  %from.true = call i32 @strncmp(i8* %word, i8* $"true", i64 4)
  %from.false = call i32 @strncmp(i8* %word, i8* $"false", i64 5)
  %true = icmp eq i32 %from.true, 0
  %false = icmp eq i32 %from.false, 0
  %ok = or i1 %true, %false
  %size = select i1 %true, i32 4, i32 5
  %end = getelementptr i8, i8* %word, i32 %size
  store i1 %true, i1* %result
  call void @consume(%channel* %c, i8* %end)
  ret i1 %ok
}

; A byte that starts no sequence of UTF-8 is a letter of Latin-1.
define internal i1 @scan_char(%channel* %c, i8* %word, i8* %result) {
  %lead = load i8, i8* %word
  %second = getelementptr i8, i8* %word, i32 1
  %third = getelementptr i8, i8* %word, i32 2
  %trail = load i8, i8* %second
  %leads = icmp uge i8 %lead, -62
  %trails = icmp slt i8 %trail, -64
  %sequence = and i1 %leads, %trails
  br i1 %sequence, label %two, label %one
one:
  store i8 %lead, i8* %result
  call void @consume(%channel* %c, i8* %second)
  %letter = icmp sge i8 %lead, -96
  ret i1 %letter
two:
  %top = shl i8 %lead, 6
  %bottom = and i8 %trail, 63
  %code = or i8 %top, %bottom
  store i8 %code, i8* %result
  call void @consume(%channel* %c, i8* %third)
  %latin = icmp ule i8 %lead, -61
  ret i1 %latin
}

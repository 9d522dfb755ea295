; Showing the variables of a contract that failed. A type is 1 for int, 2 for double,
; 3 for char and 4 for boolean.

declare i64 @strlen(i8*)

define internal i64 @width(i32 %type) {
  switch i32 %type, label %byte [i32 1, label %int  i32 2, label %double]
int:
  ret i64 4
double:
  ret i64 8
byte:
  ret i64 1
}

; A line is gathered here. What finds no room would be cut off anyway.
@line = internal global [2048 x i8] zeroinitializer

define internal void @say(i8* %text) {
  %line = bitcast [2048 x i8]* @line to i8*
  %used = call i64 @strlen(i8* %line)
  %end = getelementptr i8, i8* %line, i64 %used
  %room = sub i64 2048, %used
  call i32 (i8*, i64, i8*, ...) @snprintf(i8* %end, i64 %room, i8* $"%s", i8* %text)
  ret void
}

; end_line prints the line, cut to 400 characters.
define internal void @end_line() {
entry:
  %line = bitcast [2048 x i8]* @line to i8*
  br label %test
test:
  %i = phi i32 [0, %entry], [%j, %count]
  %characters = phi i32 [0, %entry], [%more, %count]
  %kept = phi i32 [0, %entry], [%last, %count]
  %at = getelementptr i8, i8* %line, i32 %i
  %byte = load i8, i8* %at
  %over = icmp eq i8 %byte, 0
  br i1 %over, label %print, label %count
count:
  %starts = icmp sge i8 %byte, -64
  %step = zext i1 %starts to i32
  %more = add i32 %characters, %step
  %within = icmp ult i32 %characters, 400
  %last = select i1 %within, i32 %i, i32 %kept
  %j = add i32 %i, 1
  br label %test
print:
  %long = icmp ugt i32 %characters, 400
  %size = select i1 %long, i32 %kept, i32 %i
  %mark = select i1 %long, i8* $"…", i8* $""
  call i32 (i32, i8*, ...) @dprintf(i32 2, i8* $"  %.*s%s\n", i32 %size, i8* %line, i8* %mark)
  store i8 0, i8* %line
  ret void
}

; room counts the cells of an array, and an empty row as one.
define internal i64 @room(i32* %sizes, i32 %rank) {
  %basic = icmp eq i32 %rank, 0
  br i1 %basic, label %one, label %rows
one:
  ret i64 1
rows:
  %size = load i32, i32* %sizes
  %none = icmp eq i32 %size, 0
  %some = select i1 %none, i32 1, i32 %size
  %count = zext i32 %some to i64
  %inner = getelementptr i32, i32* %sizes, i32 1
  %lower = sub i32 %rank, 1
  %each = call i64 @room(i32* %inner, i32 %lower)
  %all = mul i64 %count, %each
  ret i64 %all
}

define internal void @show(i8* %name, i32 %type, i8* %cells, i32* %sizes, i32 %rank) cold noinline {
  %room = call i64 @room(i32* %sizes, i32 %rank)
  %cut = icmp ugt i64 %room, 100
  %note = select i1 %cut, i8* $" (its start) = ", i8* $" = "
  call void @say(i8* %name)
  call void @say(i8* %note)
  call void @show_value(i32 %type, i8* %cells, i32* %sizes, i32 %rank)
  call void @end_line()
  ret void
}

; An array is shown up to 100 cells, or up to one row if that has more.
define internal void @show_value(i32 %type, i8* %cells, i32* %sizes, i32 %rank) {
entry:
  %basic = icmp eq i32 %rank, 0
  br i1 %basic, label %one, label %rows
one:
  call void @show_basic(i32 %type, i8* %cells)
  ret void
rows:
  %size = load i32, i32* %sizes
  %count = zext i32 %size to i64
  %inner = getelementptr i32, i32* %sizes, i32 1
  %lower = sub i32 %rank, 1
  %each = call i64 @room(i32* %inner, i32 %lower)
  %width = call i64 @width(i32 %type)
  %stride = mul i64 %each, %width
  %fit = udiv i64 100, %each
  call void @say(i8* $"[")
  br label %test
test:
  %i = phi i64 [0, %rows], [%j, %row]
  %first = icmp eq i64 %i, 0
  %exists = icmp ult i64 %i, %count
  %fits = icmp ult i64 %i, %fit
  %wanted = or i1 %first, %fits
  %more = and i1 %exists, %wanted
  br i1 %more, label %row, label %done
row:
  %comma = select i1 %first, i8* $"", i8* $", "
  call void @say(i8* %comma)
  %offset = mul i64 %i, %stride
  %at = getelementptr i8, i8* %cells, i64 %offset
  call void @show_value(i32 %type, i8* %at, i32* %inner, i32 %lower)
  %j = add i64 %i, 1
  br label %test
done:
  call void @say(i8* $"]")
  ret void
}

define internal void @show_basic(i32 %type, i8* %at) {
  %text = alloca i8, i32 16
  switch i32 %type, label %boolean [i32 1, label %int  i32 2, label %double  i32 3, label %char]
int:
  %at.int = bitcast i8* %at to i32*
  %n = load i32, i32* %at.int
  call i32 (i8*, i64, i8*, ...) @snprintf(i8* %text, i64 16, i8* $"%d", i32 %n)
  call void @say(i8* %text)
  ret void
double:
  %at.double = bitcast i8* %at to double*
  %x = load double, double* %at.double
  %plain = fadd double %x, 0.0
  call void @show_double(double %plain)
  ret void
char:
  %c = load i8, i8* %at
  %code = zext i8 %c to i32
  %offset = mul i32 %code, 12
  %spelling = getelementptr [3072 x i8], [3072 x i8]* @spellings, i32 0, i32 %offset
  call void @say(i8* %spelling)
  ret void
boolean:
  %at.boolean = bitcast i8* %at to i1*
  %b = load i1, i1* %at.boolean
  %word = select i1 %b, i8* $"true", i8* $"false"
  call void @say(i8* %word)
  ret void
}

; A double is shown with the fewest digits that tell it from every other.
define internal void @show_double(double %x) {
entry:
  %text = alloca i8, i32 40
  br label %try
try:
  %decimals = phi i32 [0, %entry], [%longer, %try]
  call i32 (i8*, i64, i8*, ...) @snprintf(i8* %text, i64 40, i8* $"%.*e", i32 %decimals, double %x)
  %back = call double @strtod(i8* %text, i8** null)
  %longer = add i32 %decimals, 1
  %same = fcmp oeq double %back, %x
  br i1 %same, label %found, label %try
found:
  %e = call i8* @strchr(i8* %text, i32 101)
  %digits = getelementptr i8, i8* %e, i32 1
  %exponent = call i32 @atoi(i8* %digits)
  %shifted = add i32 %exponent, 4
  %moderate = icmp ult i32 %shifted, 10
  br i1 %moderate, label %fixed, label %scientific
scientific:
  call void @say(i8* %text)
  ret void
fixed:
  %needed = sub i32 %decimals, %exponent
  %whole = icmp slt i32 %needed, 1
  %places = select i1 %whole, i32 1, i32 %needed
  call i32 (i8*, i64, i8*, ...) @snprintf(i8* %text, i64 40, i8* $"%.*f", i32 %places, double %x)
  call void @say(i8* %text)
  ret void
}

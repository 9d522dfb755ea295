; The run-time library: starting, stopping, writing and arithmetic.

declare i32 @printf(i8*, ...)
declare i32 @dprintf(i32, i8*, ...)
declare i32 @snprintf(i8*, i64, i8*, ...)
declare i32 @putchar(i32)
declare i32 @fflush(i8*)
declare i32 @strcmp(i8*, i8*)
declare i8* @strchr(i8*, i32)
declare i32 @atoi(i8*)
declare i64 @strtoull(i8*, i8**, i32)
declare double @strtod(i8*, i8**)
declare noalias i8* @calloc(i64, i64)
declare void @free(i8*)
declare void @exit(i32) cold noreturn
declare void @_exit(i32) cold noreturn
declare i8* @signal(i32, void (i32)*)
declare i64 @time(i8*)
declare i32 @getpid()
declare i32 @pthread_attr_init(i8*)
declare i32 @pthread_attr_setstacksize(i8*, i64)
declare i32 @pthread_create(i8**, i8*, i8* (i8*)*, i8*)
declare i32 @pthread_join(i8*, i8**)
declare double @pow(double, double)
declare double @llvm.sqrt.f64(double)
declare double @llvm.fabs.f64(double)
declare double @llvm.floor.f64(double)
declare {i32, i1} @llvm.sadd.with.overflow.i32(i32, i32)
declare {i32, i1} @llvm.ssub.with.overflow.i32(i32, i32)
declare {i32, i1} @llvm.smul.with.overflow.i32(i32, i32)

!0 = !{!"branch_weights", i32 2000, i32 1}

; The program runs in a thread, whose stack can be made large enough for the deepest recursion.
define i32 @main(i32 %argc, i8** %argv) {
entry:
  %thread = alloca i8*
  %attributes = alloca i8, i32 256, align 16
  call void @take_arguments(i32 %argc, i8** %argv)
  call i8* @signal(i32 13, void (i32)* @reader_left)
  call i8* @signal(i32 2, void (i32)* @interrupted)
  call i32 @pthread_attr_init(i8* %attributes)
  br label %try
try:
  %stack = phi i64 [2147483648, %entry], [%half, %refused]
  call i32 @pthread_attr_setstacksize(i8* %attributes, i64 %stack)
  %error = call i32 @pthread_create(i8** %thread, i8* %attributes, i8* (i8*)* @start, i8* null)
  %started = icmp eq i32 %error, 0
  br i1 %started, label %wait, label %refused
refused:
  %half = lshr i64 %stack, 1
  %useful = icmp uge i64 %half, 8388608
  br i1 %useful, label %try, label %alone
alone:
  call i8* @start(i8* null)
  ret i32 0
wait:
  %handle = load i8*, i8** %thread
  call i32 @pthread_join(i8* %handle, i8** null)
  ret i32 0
}

define internal i8* @start(i8* %unused) noinline {
  call void @program(i32 0)
  call void @flush()
  ret i8* null
}

define internal void @reader_left(i32 %signal) {
  call void @_exit(i32 0)
  unreachable
}

define internal void @interrupted(i32 %signal) {
  call i32 @fflush(i8* null)
  call i32 (i32, i8*, ...) @dprintf(i32 2, i8* $"rewrite: error: interrupted\n")
  call void @_exit(i32 3)
  unreachable
}

; written takes what a function of stdio returned.
define internal void @written(i32 %result) {
  %failed = icmp slt i32 %result, 0
  br i1 %failed, label %stop, label %done
stop:
  call i32 (i32, i8*, ...) @dprintf(i32 2, i8* $"rewrite: error: cannot write the output\n")
  call void @_exit(i32 2)
  unreachable
done:
  ret void
}

define internal void @flush() noinline {
  %result = call i32 @fflush(i8* null)
  call void @written(i32 %result)
  ret void
}

define internal void @write_int(i32 %n) {
  %result = call i32 (i8*, ...) @printf(i8* $"%d", i32 %n)
  call void @written(i32 %result)
  ret void
}

; Adding zero takes the sign off a negative zero.
define internal void @write_double(double %x) {
  %plain = fadd double %x, 0.0
  %result = call i32 (i8*, ...) @printf(i8* $"%f", double %plain)
  call void @written(i32 %result)
  ret void
}

define internal void @write_boolean(i1 %b) {
  %word = select i1 %b, i8* $"true", i8* $"false"
  %size = select i1 %b, i64 4, i64 5
  call void @write_text(i8* %word, i64 %size)
  ret void
}

define internal void @write_byte(i8 %byte) {
  %wide = zext i8 %byte to i32
  %result = call i32 @putchar(i32 %wide)
  call void @written(i32 %result)
  ret void
}

; A char is written in UTF-8.
define internal void @write_char(i8 %c) {
  %ascii = icmp sge i8 %c, 0
  br i1 %ascii, label %one, label %two
one:
  call void @write_byte(i8 %c)
  ret void
two:
  %top = lshr i8 %c, 6
  %lead = or i8 %top, -64
  %trail = and i8 %c, -65
  call void @write_byte(i8 %lead)
  call void @write_byte(i8 %trail)
  ret void
}

; The text is not empty.
define internal void @write_text(i8* %text, i64 %size) noinline {
entry:
  br label %next
next:
  %i = phi i64 [0, %entry], [%j, %next]
  %at = getelementptr i8, i8* %text, i64 %i
  %byte = load i8, i8* %at
  call void @write_byte(i8 %byte)
  %j = add i64 %i, 1
  %more = icmp ult i64 %j, %size
  br i1 %more, label %next, label %done
done:
  ret void
}

; power is exact if the result is an int, and otherwise some number that is not one.
; The base is not zero if the exponent is negative.
define internal i64 @power(i32 %base, i32 %exponent) {
entry:
  %b = sext i32 %base to i64
  %e = sext i32 %exponent to i64
  %negative = icmp slt i64 %e, 0
  %opposite = sub i64 0, %e
  %size = select i1 %negative, i64 %opposite, i64 %e
  %parity = and i64 %size, 1
  %enough = add i64 %parity, 32
  %large = icmp ugt i64 %size, %enough
  %count = select i1 %large, i64 %enough, i64 %size
  br label %test
test:
  %left = phi i64 [%count, %entry], [%fewer, %multiply]
  %product = phi i64 [1, %entry], [%greater, %multiply]
  %shifted = add i64 %product, 2147483648
  %small = icmp ule i64 %shifted, 4294967296
  %some = icmp ne i64 %left, 0
  %more = and i1 %small, %some
  br i1 %more, label %multiply, label %done
multiply:
  %greater = mul i64 %product, %b
  %fewer = sub i64 %left, 1
  br label %test
done:
  br i1 %negative, label %invert, label %whole
invert:
  %inverse = sdiv i64 1, %product
  ret i64 %inverse
whole:
  ret i64 %product
}

; Random values come from splitmix64, as in "rewrite run".
@seed = internal global i64 0
@seed_is_known = internal global i1 false

define internal void @take_arguments(i32 %argc, i8** %argv) {
entry:
  %end = alloca i8*
  switch i32 %argc, label %usage [i32 1, label %done  i32 3, label %two]
two:
  %at1 = getelementptr i8*, i8** %argv, i32 1
  %at2 = getelementptr i8*, i8** %argv, i32 2
  %flag = load i8*, i8** %at1
  %number = load i8*, i8** %at2
  %seed = call i64 @strtoull(i8* %number, i8** %end, i32 10)
  store i64 %seed, i64* @seed
  store i1 true, i1* @seed_is_known
  %rest = load i8*, i8** %end
  %order = call i32 @strcmp(i8* %flag, i8* $"--seed")
  %after = load i8, i8* %rest
  %named = icmp eq i32 %order, 0
  %ends = icmp eq i8 %after, 0
  %some = icmp ne i8* %rest, %number
  %numeric = and i1 %ends, %some
  %fine = and i1 %named, %numeric
  br i1 %fine, label %done, label %usage
usage:
  %name = load i8*, i8** %argv
  call i32 (i32, i8*, ...) @dprintf(i32 2, i8* $"usage: %s [--seed N]\n", i8* %name)
  call void @exit(i32 2)
  unreachable
done:
  ret void
}

; draw returns the upper half of the next number.
define internal i32 @draw() {
  %known = load i1, i1* @seed_is_known
  br i1 %known, label %mix, label %choose
choose:
  %now = call i64 @time(i8* null)
  %pid = call i32 @getpid()
  %process = zext i32 %pid to i64
  %spread = mul i64 %process, 7919
  %sum = add i64 %now, %spread
  %fresh = urem i64 %sum, 1000000
  store i64 %fresh, i64* @seed
  store i1 true, i1* @seed_is_known
  call void @flush()
  call i32 (i32, i8*, ...) @dprintf(i32 2, i8* $"seed %llu: to repeat this run, add --seed %llu\n", i64 %fresh, i64 %fresh)
  br label %mix
mix:
  %old = load i64, i64* @seed
  %z0 = add i64 %old, -7046029254386353131
  store i64 %z0, i64* @seed
  %s0 = lshr i64 %z0, 30
  %x0 = xor i64 %z0, %s0
  %z1 = mul i64 %x0, -4658895280553007687
  %s1 = lshr i64 %z1, 27
  %x1 = xor i64 %z1, %s1
  %z2 = mul i64 %x1, -7723592293110705685
  %s2 = lshr i64 %z2, 31
  %z = xor i64 %z2, %s2
  %upper = lshr i64 %z, 32
  %half = trunc i64 %upper to i32
  ret i32 %half
}

define internal i32 @random_int() {
  %n = call i32 @draw()
  ret i32 %n
}

define internal i1 @random_boolean() {
  %n = call i32 @draw()
  %b = icmp slt i32 %n, 0
  ret i1 %b
}

define internal i8 @random_char() {
  %n = call i32 @draw()
  %offset = urem i32 %n, 94
  %code = add i32 %offset, 33
  %c = trunc i32 %code to i8
  ret i8 %c
}

define internal double @random_double() {
  %n = call i32 @draw()
  %millionths = urem i32 %n, 1000000
  %whole = uitofp i32 %millionths to double
  %x = fdiv double %whole, 1.0e6
  ret double %x
}

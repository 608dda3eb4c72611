--[==[ A long comment, with ]] inside. ]==]
print "one" 'two\n' [[three]] -- a short comment
object:send { 1, key = .5; [2] = 3e2, } :close() :say "bye"
x = f
(g)() {}
function run() end
y = "s", ..., {}, (a), f()[1], (a)[1], f().b, (a).b
y = (f)(), o:m(), (o):m(), f {}, (f) {}, f():m {}, (o):m {}, (f) "s", o:m "s", (o):m "s"

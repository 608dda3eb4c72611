#!/usr/bin/env lua
local a, b = 1, 0x1.8p1
local c;
a.x, b[1] = nil, true
while false do break end
repeat local d until d
do ::again:: goto again end
if a then elseif b then else end
if a then return end
for i = 1, 10, 2 do end
for i = 1, 2 do end
for key, value in pairs(t) do end
function shapes.circle:area() return 1; end
local function log(level, ...) return function(...) end, function(x) end end

import luaparse from "luaparse";

// Its fastest settings: no comments, scopes or locations, and strings left undecoded.
const options = { luaVersion: "5.3", comments: false };

export const parse = (text) => luaparse.parse(text, options);

import { Recent } from "../../src/collections/recent.js";

test("what is asked for again stays, and the rest is forgotten", () => {
  const recent = new Recent(3);
  let made = "";
  for (const key of [..."abacadaeafab", "long", "long"])
    expect(recent.ensure(key, () => ((made += key), key + key))).toBe(
      key + key,
    );
  expect(made).toBe("abcdefblonglong");
});

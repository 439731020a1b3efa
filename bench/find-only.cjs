// What a syntax-only codemod costs before it has changed anything: parse, and find the sites.
module.exports = ({ source, path }, { jscodeshift, stats }) => {
  const j = jscodeshift.withParser(path.endsWith("x") ? "tsx" : "ts");
  const root = j(source);
  const callee = { object: { name: "Object" }, property: { name: "assign" } };
  stats(
    "sites",
    root.find(j.SpreadElement).size() + root.find(j.CallExpression, { callee }).size(),
  );
};

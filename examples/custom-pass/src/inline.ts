import { build, definePass, forEachStatement, rewrite, type Statement } from "whilec";
import type { Call, Procedure } from "whilec/extensions";

const variablesOf = ({ parameters, results, locals }: Procedure) => [...parameters, ...results, ...locals];

/** Whether it is short, and has no `return` but perhaps its last statement. */
function isSimple({ body }: Procedure): boolean {
  const statements: Statement[] = [];
  forEachStatement(body, (node) => statements.push(node));
  return statements.length <= 8 && statements.every((node) => node.type !== "Return" || node === body.at(-1));
}

/** What a call does, written out. Each of the callee's variables gets a new name, and so does its value. */
function expansionOf(call: Call, callee: Procedure, newName: (stem: string) => string): Statement[] {
  const names = new Map(variablesOf(callee).map((name) => [name, newName(name)]));
  const renamed = (name: string) => names.get(name) ?? name;
  const results = callee.results.length > 0 ? callee.results.map(renamed) : [newName("value")];
  const { body } = rewrite(build.program(callee.body), {
    Variable: ({ name }) => build.variable(renamed(name)),
    Assign: (node) => ({ ...node, target: renamed(node.target) }),
    Read: (node) => ({ ...node, target: renamed(node.target) }),
    Return: ({ values }) => values.map((value) => build.assign(results[0], value)),
  });
  return [
    ...callee.parameters.map((name, at) => build.assign(renamed(name), call.arguments[at])),
    ...[...callee.locals.map(renamed), ...results].map((name) => build.assign(name, 0)),
    ...body,
    ...call.targets.map((target, at) => build.assign(target, results[at])),
  ];
}

export default definePass({
  name: "inline",
  description: "Replaces the calls of short procedures that call nothing with their bodies.",
  extensions: ["procedures"],
  wholeProgram: true,
  before: "constant-propagation",
  run(program, context) {
    const { callGraph } = context;
    const locals = new Set(callGraph.procedures.flatMap(variablesOf));
    const added: string[] = [];
    function newName(stem: string): string {
      added.push(context.freshName(stem));
      return added[added.length - 1];
    }

    return rewrite(program, {
      Call(call) {
        const callee = callGraph.procedure(call.callee);
        if (callGraph.calleesOf(callee.name).length > 0 || !isSimple(callee)) return;
        // A caller's own variable would capture a global of the same name.
        const { reads, mayWrite } = context.summaryOf(callee.name);
        if ([...reads, ...mayWrite].some((global) => locals.has(global))) return;
        context.remark(call, `inlined the call of ${callee.name}`);
        return expansionOf(call, callee, newName);
      },
      // Each procedure is visited just after its body, and the main program last.
      Procedure: (node) =>
        added.length > 0 ? { ...node, locals: [...node.locals, ...added.splice(0)] } : node,
    });
  },
});

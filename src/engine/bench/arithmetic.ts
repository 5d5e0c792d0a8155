// Counts a dispatch's floating-point operations, by following one of its threads through the shader's source.
import * as wgsl from 'wgsl_reflect/wgsl_reflect.module.js';
import { type Dispatch, paramsOf } from '../../gpu/commands.ts';
import type { Kernel } from '../../gpu/kernel.ts';
import { apply, construct, lanesOf, pick, replaced, type Value } from './values.ts';

/** A block's names, with those of the blocks around it as its prototypes. Each is a box, so that they can be assigned. */
type Scope = Record<string, { value: Value }>;
type Exit = 'break' | { readonly returned: Value } | undefined;

const MOST_STATEMENTS = 1e6;
const integers = (...lanes: number[]): Value => ({ isFloat: false, lanes });
const within = (outer: Scope): Scope => Object.create(outer) as Scope;

class Thread {
  operations = 0;
  private statements = 0;
  private readonly globals: Scope = {};
  private readonly functions = new Map<string, wgsl.Function>();

  /** `bound` gives the value of a binding. */
  constructor(module: readonly wgsl.Statement[], bound: (binding: wgsl.Var) => Value) {
    for (const node of module) {
      if (node instanceof wgsl.Function) this.functions.set(node.name, node);
      if (!(node instanceof wgsl.Var)) continue;
      let box: Scope[string] | undefined;
      // A constant may use a later one, and the compiler has worked it out beforehand.
      const get = (): Scope[string] => {
        const { operations } = this;
        box ??= { value: node.value ? this.evaluate(node.value, this.globals) : bound(node) };
        this.operations = operations;
        return box;
      };
      Object.defineProperty(this.globals, node.name, { get });
    }
  }

  call(name: string, args: readonly Value[]): Value {
    const callee = this.functions.get(name);
    if (!callee) return this.apply(name, ...args);
    const scope = within(this.globals);
    callee.args.forEach((parameter, index) => declare(scope, parameter.name, args[index]));
    const exit = this.run(callee.body, scope);
    return typeof exit === 'object' ? exit.returned : integers();
  }

  private apply(name: string, ...args: Value[]): Value {
    const [result, operations] = apply(name, args);
    this.operations += operations;
    return result;
  }

  private path({ postfix }: wgsl.Expression, scope: Scope): (string | number)[] {
    if (postfix instanceof wgsl.StringExpr) return [postfix.value, ...this.path(postfix, scope)];
    if (!(postfix instanceof wgsl.ArrayIndex)) return [];
    return [lanesOf(this.evaluate(postfix.index, scope))[0], ...this.path(postfix, scope)];
  }

  private evaluate(node: wgsl.Expression, scope: Scope): Value {
    return this.path(node, scope).reduce(pick, this.whole(node, scope));
  }

  private whole(node: wgsl.Expression | wgsl.Call, scope: Scope): Value {
    const each = (nodes: wgsl.Expression[] | null): Value[] => nodes?.map((arg) => this.evaluate(arg, scope)) ?? [];
    if (node instanceof wgsl.VariableExpr) return scope[node.name].value;
    if (node instanceof wgsl.LiteralExpr) return { isFloat: node.type.name === 'f32', lanes: [node.scalarValue] };
    if (node instanceof wgsl.BinaryOperator) return this.apply(node.operator, ...each([node.left, node.right]));
    if (node instanceof wgsl.CallExpr || node instanceof wgsl.Call) return this.call(node.name, each(node.args));
    if (node instanceof wgsl.CreateExpr) return node.type ? construct(node.type, each(node.args)) : integers();
    if (node instanceof wgsl.BitcastExpr && node.type) return construct(node.type, each([node.value]));
    if (!(node instanceof wgsl.UnaryOperator)) throw new Error(`cannot count the expression ${node.astNodeType}`);
    // A card negates for free.
    return apply(node.operator === '!' ? '==' : '-', [integers(0), ...each([node.right])])[0];
  }

  private holds(condition: wgsl.Expression | null, scope: Scope): boolean {
    return !condition || lanesOf(this.evaluate(condition, scope))[0] !== 0;
  }

  private assign(target: wgsl.Expression, operator: string, operand: Value, scope: Scope): void {
    if (!(target instanceof wgsl.VariableExpr)) throw new Error('cannot count a store through a pointer');
    const [box, path] = [scope[target.name], this.path(target, scope)];
    const value = operator ? this.apply(operator, path.reduce(pick, box.value), operand) : operand;
    box.value = replaced(box.value, path, value);
  }

  private run(statements: readonly (wgsl.Statement | null)[], outer: Scope): Exit {
    const scope = within(outer);
    for (const statement of statements) {
      const exit = statement && this.execute(statement, scope);
      if (exit) return exit;
    }
    return undefined;
  }

  private execute(node: wgsl.Statement, scope: Scope): Exit {
    if (++this.statements > MOST_STATEMENTS) throw new Error('cannot count a thread that does not end');
    if (node instanceof wgsl.Let || node instanceof wgsl.Var) {
      const value = node.value && this.evaluate(node.value, scope);
      declare(scope, node.name, value ?? construct(node.type ?? wgsl.Type.f32));
    } else if (node instanceof wgsl.Assign) {
      this.assign(node.variable, node.operator.slice(0, -1), this.evaluate(node.value, scope), scope);
    } else if (node instanceof wgsl.Increment) this.assign(node.variable, node.operator[0], integers(1), scope);
    else if (node instanceof wgsl.Call) this.whole(node, scope);
    else if (node instanceof wgsl.Return) return { returned: this.evaluate(node.value, scope) };
    else if (node instanceof wgsl.Break) return this.holds(node.condition, scope) ? 'break' : undefined;
    else if (node instanceof wgsl.Continuing) return this.run(node.body, scope);
    else if (node instanceof wgsl.Loop || node instanceof wgsl.For) return this.loop(node, within(scope));
    else if (node instanceof wgsl.If) {
      const taken = [node, ...(node.elseif ?? [])].find(({ condition }) => this.holds(condition, scope));
      return this.run(taken?.body ?? node.else ?? [], scope);
    } else throw new Error(`cannot count the statement ${node.astNodeType}`);
    return undefined;
  }

  private loop(node: wgsl.Loop | wgsl.For, scope: Scope): Exit {
    const { init = null, condition = null, increment = null } = node instanceof wgsl.For ? node : {};
    if (init) this.execute(init, scope);
    while (this.holds(condition, scope)) {
      const exit = this.run([...node.body, increment], scope);
      if (exit) return exit === 'break' ? undefined : exit;
    }
    return undefined;
  }
}

function declare(scope: Scope, name: string, value: Value): void {
  Object.defineProperty(scope, name, { value: { value } });
}

/**
 * The parser reserves a word that WGSL has given up, misreads constants, ends a `break if` at its first bracket's end,
 * and takes only literals in an attribute.
 */
const parse = (code: string): wgsl.Statement[] =>
  new wgsl.WgslParser().parse(
    code
      .replaceAll(/\bblock\b/g, 'block_')
      .replaceAll(/\bconst\b/g, 'var')
      .replaceAll(/break if (.*?);/g, 'break if ($1);')
      .replace(/@workgroup_size\(.*?\)/, ''),
  );

/** A value of the type, from the words at `index` times its size on. */
function read(type: wgsl.Type, words: ArrayLike<number> = [], index = 0): Value {
  if (type instanceof wgsl.ArrayType) return { load: (element) => read(type.format ?? type, words, element) };
  const { length } = lanesOf(construct(type));
  return construct(type, [{ isFloat: true, lanes: Array.from({ length }, (_, i) => words[index * length + i] ?? 0) }]);
}

/**
 * The thread in the middle stands for all. A plane holds what `contents` gives for it, or else zeros, so this suits
 * kernels whose loops do not depend on the picture.
 */
export function countOperations(
  kernel: Kernel,
  dispatch: Dispatch,
  contents: readonly (Float32Array | undefined)[] = [],
): number {
  const params = paramsOf(kernel, dispatch);
  const thread = new Thread(parse(kernel.code), ({ name, type }) => {
    if (!(type instanceof wgsl.Struct)) {
      return read(type ?? wgsl.Type.f32, contents[kernel.inputs.indexOf(name.replace(/_quads$/, ''))]);
    }
    const members = type.members.map((member) => read(member.type ?? type, [params[member.name]].flat()));
    return construct(type, members);
  });
  const { width, height } = dispatch.cover;
  const [across, down] = [width, height].map((side, axis) => Math.ceil(side / kernel.block[axis]));
  thread.call('block_', [integers((across >> 1) * kernel.block[0], (down >> 1) * kernel.block[1])]);
  return thread.operations * across * down;
}

/** Holds values to the types in a TypeScript file, as the compiler reads them. */
import { readFileSync } from "node:fs";
import ts from "typescript";

const Flags = ts.TypeFlags;
const isOptional = (field: ts.Symbol): boolean => (field.flags & ts.SymbolFlags.Optional) !== 0;
const alternatives = (type: ts.Type): ts.Type[] =>
  (type.isUnion() ? type.types : [type]).filter(({ flags }) => !(flags & Flags.Undefined));
/** `string & {}` stands for any text, beside the names that an editor should offer. */
const isAnyText = (type: ts.Type): boolean =>
  type.isIntersection() ? type.types.some(isAnyText) : (type.flags & Flags.String) !== 0;

interface Field {
  name: string;
  optional: boolean;
  type: ts.Type;
  /** Where it is declared. */
  place: string;
}

export class DeclaredTypes {
  private readonly checker: ts.TypeChecker;
  private readonly exported: ts.Symbol[];
  /** The fields, and each field's alternatives, that the values checked so far have shown. */
  private readonly seen = new Set<string>();
  private readonly fieldsByType = new Map<ts.Type, Field[]>();
  private readonly spelled = new Map<ts.Type, string>();

  constructor(file: string, text = readFileSync(file, "utf8")) {
    const options = { strict: true, lib: ["lib.es5.d.ts"], types: [] };
    const host = ts.createCompilerHost(options);
    const readFile = host.readFile;
    host.readFile = (name) => (name === file ? text : readFile(name));
    const program = ts.createProgram([file], options, host);
    this.checker = program.getTypeChecker();
    this.exported = this.checker.getExportsOfModule(
      this.checker.getSymbolAtLocation(program.getSourceFile(file)),
    );
  }

  named(name: string): ts.Type {
    const symbol = this.exported.find((other) => other.name === name);
    if (!symbol) throw new Error(`No type is named ${name}.`);
    return this.checker.getDeclaredTypeOfSymbol(symbol);
  }

  fields(type: ts.Type): Field[] {
    if (!this.fieldsByType.has(type)) this.fieldsByType.set(type, this.readFields(type));
    return this.fieldsByType.get(type);
  }

  private readFields(type: ts.Type): Field[] {
    return type.getProperties().map((field) => {
      const [declaration] = field.declarations;
      const { line } = declaration.getSourceFile().getLineAndCharacterOfPosition(declaration.getStart());
      return {
        name: field.name,
        optional: isOptional(field),
        type: this.checker.getTypeOfSymbol(field),
        place: `"${field.name}" on line ${line + 1}`,
      };
    });
  }

  field(type: ts.Type, name: string): ts.Type {
    return this.checker.getTypeOfSymbol(type.getProperty(name));
  }

  members(union: ts.Type): ts.Type[] {
    return alternatives(union);
  }

  /** The texts that a union spells out, in alphabetical order. */
  names(union: ts.Type): string[] {
    return alternatives(union)
      .flatMap((type) => (type.isStringLiteral() ? [type.value] : []))
      .sort();
  }

  /** A call's result, and its parameter named "request" if it has one. */
  signature(call: ts.Type): { result: ts.Type; request?: ts.Type } {
    const [signature] = call.getCallSignatures();
    const request = signature.parameters.find(({ name }) => name === "request");
    return { result: signature.getReturnType(), request: request && this.checker.getTypeOfSymbol(request) };
  }

  /** Every way in which `value` is not of `type`. An undeclared field is one. */
  faults(type: ts.Type, value: unknown, path: string, place = path): string[] {
    const choices = alternatives(type);
    const tried = choices.map((choice) => this.faultsAs(choice, value, path, place));
    const fitting = choices.filter((_, index) => tried[index].length === 0);
    for (const choice of fitting) this.seen.add(this.choiceAt(place, choice));
    return fitting.length > 0
      ? []
      : tried.reduce((best, other) => (other.length < best.length ? other : best));
  }

  /** What `type` allows that no value has shown: a field, or one of a field's alternatives. */
  unseen(type: ts.Type, place: string): string[] {
    const choices = alternatives(type);
    // The names beside "any text" are only hints, and are compared with the engine's lists instead.
    const needed = choices.some(isAnyText) ? choices.filter((choice) => !choice.isStringLiteral()) : choices;
    return needed.flatMap((choice) => {
      if (!this.seen.has(this.choiceAt(place, choice))) return [this.choiceAt(place, choice)];
      if (!(choice.flags & Flags.Object)) return [];
      if (this.checker.isArrayLikeType(choice)) return this.unseen(choice.getNumberIndexType(), `${place}[]`);
      return this.fields(choice).flatMap((field) => this.unseen(field.type, field.place));
    });
  }

  private choiceAt(place: string, choice: ts.Type): string {
    return `${place}: ${choice.flags & Flags.BooleanLiteral ? "boolean" : this.spelling(choice)}`;
  }

  private spelling(type: ts.Type): string {
    if (!this.spelled.has(type)) this.spelled.set(type, this.checker.typeToString(type));
    return this.spelled.get(type);
  }

  private faultsAs(type: ts.Type, value: unknown, path: string, place: string): string[] {
    const unless = (fits: boolean): string[] =>
      fits ? [] : [`${path} is ${JSON.stringify(value)?.slice(0, 60)}, not ${this.spelling(type)}`];
    if (type.isLiteral()) return unless(value === type.value);
    if (isAnyText(type)) return unless(typeof value === "string");
    if (type.flags & Flags.Number) return unless(Number.isFinite(value));
    if (type.flags & Flags.BooleanLiteral) return unless(value === (this.spelling(type) === "true"));
    if (type.flags & Flags.Null) return unless(value === null);
    if (type.flags & Flags.Void) return unless(value === undefined);
    if (this.checker.isArrayLikeType(type)) {
      const length = this.field(type, "length");
      if (!Array.isArray(value) || (length.isNumberLiteral() && value.length !== length.value))
        return unless(false);
      return value.flatMap((item, index) =>
        this.faults(type.getNumberIndexType(), item, `${path}[${index}]`, `${place}[]`),
      );
    }
    if (!(type.flags & Flags.Object)) throw new Error(`${path}: cannot check ${this.spelling(type)}.`);
    if (typeof value !== "object" || value === null || Array.isArray(value)) return unless(false);
    return this.faultsInFields(type, value, path);
  }

  private faultsInFields(type: ts.Type, value: object, path: string): string[] {
    const entry = type.getStringIndexType();
    if (entry) return Object.keys(value).flatMap((key) => this.faults(entry, value[key], `${path}.${key}`));
    const fields = this.fields(type);
    const faults = Object.keys(value)
      .filter((name) => !type.getProperty(name))
      .map((name) => `${path}.${name} is not declared`);
    // "kind" comes first: the fields of one kind of change must not count as seen in another.
    for (const { name, optional, type: fieldType, place } of fields) {
      if (name in value) faults.push(...this.faults(fieldType, value[name], `${path}.${name}`, place));
      else if (!optional) faults.push(`${path}.${name} is missing`);
      if (name === "kind" && faults.length > 0) break;
    }
    return faults;
  }
}

// GraphQL documents and schemas, from the specification's grammar summary, to the syntax tree that
// the `graphql` package gives with `{ noLocation: true }`.

%{
export type Document = { kind: "Document"; definitions: Definition[] };
export type Name = { kind: "Name"; value: string };

type Described = { description: StringValue | undefined };
type Named = { name: Name; directives: Directive[] };

export type Definition =
  | (Described & { kind: "OperationDefinition"; operation: Operation; name: Name | undefined; variableDefinitions: VariableDefinition[]; directives: Directive[]; selectionSet: SelectionSet })
  | (Described & Named & { kind: "FragmentDefinition"; typeCondition: NamedType; selectionSet: SelectionSet })
  | (Described & Named & { kind: "DirectiveDefinition"; arguments: InputValue[]; repeatable: boolean; locations: Name[] })
  | (Described & { kind: "SchemaDefinition"; directives: Directive[]; operationTypes: RootOperation[] })
  | (Described & Named & { kind: "ScalarTypeDefinition" })
  | (Described & Named & { kind: "ObjectTypeDefinition" | "InterfaceTypeDefinition"; interfaces: NamedType[]; fields: FieldDefinition[] })
  | (Described & Named & { kind: "UnionTypeDefinition"; types: NamedType[] })
  | (Described & Named & { kind: "EnumTypeDefinition"; values: EnumValueDefinition[] })
  | (Described & Named & { kind: "InputObjectTypeDefinition"; fields: InputValue[] })
  | { kind: "SchemaExtension"; directives: Directive[]; operationTypes: RootOperation[] }
  | (Named & { kind: "ScalarTypeExtension" })
  | (Named & { kind: "ObjectTypeExtension" | "InterfaceTypeExtension"; interfaces: NamedType[]; fields: FieldDefinition[] })
  | (Named & { kind: "UnionTypeExtension"; types: NamedType[] })
  | (Named & { kind: "EnumTypeExtension"; values: EnumValueDefinition[] })
  | (Named & { kind: "InputObjectTypeExtension"; fields: InputValue[] });

export type Operation = "query" | "mutation" | "subscription";
export type VariableDefinition = Described & { kind: "VariableDefinition"; variable: Variable; type: Type; defaultValue: Value | undefined; directives: Directive[] };
export type SelectionSet = { kind: "SelectionSet"; selections: Selection[] };

export type Selection =
  | (Named & { kind: "Field"; alias: Name | undefined; arguments: Argument[]; selectionSet: SelectionSet | undefined })
  | (Named & { kind: "FragmentSpread" })
  | { kind: "InlineFragment"; typeCondition: NamedType | undefined; directives: Directive[]; selectionSet: SelectionSet };

export type Argument = { kind: "Argument"; name: Name; value: Value };
export type Directive = { kind: "Directive"; name: Name; arguments: Argument[] };

export type Value =
  | { kind: "IntValue" | "FloatValue" | "EnumValue"; value: string }
  | { kind: "BooleanValue"; value: boolean }
  | { kind: "NullValue" }
  | { kind: "ListValue"; values: Value[] }
  | { kind: "ObjectValue"; fields: ObjectField[] }
  | StringValue | Variable;

export type StringValue = { kind: "StringValue"; value: string; block: boolean };
export type Variable = { kind: "Variable"; name: Name };
export type ObjectField = { kind: "ObjectField"; name: Name; value: Value };

export type Type = NullableType | { kind: "NonNullType"; type: NullableType };
export type NullableType = NamedType | { kind: "ListType"; type: Type };
export type NamedType = { kind: "NamedType"; name: Name };

export type RootOperation = { kind: "OperationTypeDefinition"; operation: Operation; type: NamedType };
export type FieldDefinition = Described & Named & { kind: "FieldDefinition"; arguments: InputValue[]; type: Type };
export type InputValue = Described & Named & { kind: "InputValueDefinition"; type: Type; defaultValue: Value | undefined };
export type EnumValueDefinition = Described & Named & { kind: "EnumValueDefinition" };

/** The value of a string's contents, whose escapes the token's pattern has checked. */
function decode(contents: string): string {
  return contents.replace(/\\(?:u\{(\w+)\}|u(\w{4})|(.))/g, (_, long?: string, short?: string, letter = "") => {
    const digits = long ?? short;
    if (digits) return String.fromCodePoint(parseInt(digits, 16));
    return "\b\f\n\r\t"["bfnrt".indexOf(letter)] ?? letter;
  });
}

/** The value of a block string's contents: no common indentation, and no blank lines around. */
function dedent(contents: string): string {
  if (contents.includes("\\")) contents = contents.replaceAll('\\"""', '"""');
  if (contents.includes("\r")) contents = contents.replace(/\r\n?/g, "\n");

  let indent = contents.length;
  let first = -1; // Where the first line with text starts,
  let last = -1; // and where the last one ends.
  for (let start = 0; start < contents.length; ) {
    let at = start;
    while (at < contents.length && isBlank(contents.charCodeAt(at))) at++;
    const end = lineEnd(contents, at);
    if (at < end) {
      if (start > 0) indent = Math.min(indent, at - start);
      if (first < 0) first = start;
      last = end;
    }
    start = end + 1;
  }

  let value = "";
  for (let start = first; start < last; ) {
    const end = lineEnd(contents, start);
    if (start > first) value += "\n";
    value += contents.slice(start > 0 ? start + indent : 0, end);
    start = end + 1;
  }
  return value;
}

function isBlank(code: number): boolean {
  return code === 0x20 || code === 0x09;
}

function lineEnd(text: string, from: number): number {
  const end = text.indexOf("\n", from);
  return end < 0 ? text.length : end;
}
%}

// A tie goes to the earlier pattern, so this one comes before NAME.
%token LOCATION "directive location" /(FRAGMENT|VARIABLE|FIELD|ARGUMENT|INPUT_FIELD|DIRECTIVE)_DEFINITION|QUERY|MUTATION|SUBSCRIPTION|FIELD|FRAGMENT_SPREAD|INLINE_FRAGMENT|SCHEMA|SCALAR|OBJECT|INTERFACE|UNION|ENUM(_VALUE)?|INPUT_OBJECT/
%token NAME "name" /[A-Za-z_]\w*/
%token INT "integer" /-?(0|[1-9]\d*)(?![\w.])/
%token FLOAT "float" /-?(0|[1-9]\d*)(\.\d+(e[+-]?\d+)?|e[+-]?\d+)(?![\w.])/i
%token <string> STRING "string" /"(?!"")([^"\\\n\r]|\\["\\\/bfnrt]|\\u[\da-fA-F]{4}|\\u\{0*([\da-fA-F]{1,5}|10[\da-fA-F]{4})\})*"/
  {
    $$ = decode($text.slice(1, -1));
    if (/\p{Surrogate}/u.test($$)) $error("a string may not hold half of a surrogate pair");
  }
%token <string> BLOCK_STRING "block string" /"""([^"\\]|\\"""|\\(?!""")|"(?!""))*"""/
  { $$ = dedent($text.slice(3, -3)); }
%skip /[ \t\n\r,\ufeff]+/
%skip /#[^\n\r]*/

// No word is reserved. `on`, `true`, `false` and `null` are barred from some names: see `name`.
%fallback NAME "query" "mutation" "subscription" "fragment" "schema" "scalar" "type" "interface"
  "union" "enum" "input" "directive" "extend" "implements" "repeatable" LOCATION

%type <Document> document
%type <Definition> definition extension
%type <Operation> operation
%type <VariableDefinition> variable_definition
%type <SelectionSet> selection_set
%type <Selection> selection
%type <Argument> argument
%type <Directive> directive
%type <Value> value constant literal
%type <Value | undefined> default_value
%type <StringValue> string
%type <Variable> variable
%type <ObjectField> object_field
%type <Type> type
%type <NullableType> nullable_type
%type <NamedType> named_type type_condition
%type <NamedType[]> interfaces members
%type <RootOperation> root_operation
%type <FieldDefinition> field_definition
%type <InputValue> input_value
%type <EnumValueDefinition> enum_value_definition
%type <Name> name fragment_name enum_name location
%type <X[]> bracketed braced body alternatives
%type <{ directives: Directive[]; items: X[] }> additions

// After `type T`, a brace opens the fields of T, not a query.
%precedence NO_BODY
%precedence '{'

%%

document
  : definition+                           { $$ = { kind: "Document", definitions: $1 }; }
  ;

definition
  : selection_set
    { $$ = { kind: "OperationDefinition", operation: "query", description: undefined, name: undefined, variableDefinitions: [], directives: [], selectionSet: $1 }; }
  | string? operation name? bracketed(variable_definition) directive(value)* selection_set
    { $$ = { kind: "OperationDefinition", operation: $2, description: $1, name: $3, variableDefinitions: $4, directives: $5, selectionSet: $6 }; }
  | string? "fragment" fragment_name type_condition directive(value)* selection_set
    { $$ = { kind: "FragmentDefinition", description: $1, name: $3, typeCondition: $4, directives: $5, selectionSet: $6 }; }
  | string? "schema" directive(constant)* braced(root_operation)
    { $$ = { kind: "SchemaDefinition", description: $1, directives: $3, operationTypes: $4 }; }
  | string? "scalar" name directive(constant)*
    { $$ = { kind: "ScalarTypeDefinition", description: $1, name: $3, directives: $4 }; }
  | string? "type" name interfaces? directive(constant)* body(field_definition)
    { $$ = { kind: "ObjectTypeDefinition", description: $1, name: $3, interfaces: $4 ?? [], directives: $5, fields: $6 }; }
  | string? "interface" name interfaces? directive(constant)* body(field_definition)
    { $$ = { kind: "InterfaceTypeDefinition", description: $1, name: $3, interfaces: $4 ?? [], directives: $5, fields: $6 }; }
  | string? "union" name directive(constant)* members?
    { $$ = { kind: "UnionTypeDefinition", description: $1, name: $3, directives: $4, types: $5 ?? [] }; }
  | string? "enum" name directive(constant)* body(enum_value_definition)
    { $$ = { kind: "EnumTypeDefinition", description: $1, name: $3, directives: $4, values: $5 }; }
  | string? "input" name directive(constant)* body(input_value)
    { $$ = { kind: "InputObjectTypeDefinition", description: $1, name: $3, directives: $4, fields: $5 }; }
  | string? "directive" '@' name bracketed(input_value) "repeatable"? "on" alternatives(location)
    { $$ = { kind: "DirectiveDefinition", description: $1, name: $4, arguments: $5, directives: [], repeatable: $6 !== undefined, locations: $8 }; }
  | "extend" extension                    { $$ = $2; }
  ;

// Operations

operation
  : "query"                               { $$ = "query"; }
  | "mutation"                            { $$ = "mutation"; }
  | "subscription"                        { $$ = "subscription"; }
  ;

variable_definition
  : string? variable ':' type default_value directive(constant)*
    { $$ = { kind: "VariableDefinition", description: $1, variable: $2, type: $4, defaultValue: $5, directives: $6 }; }
  ;

selection_set
  : braced(selection)                     { $$ = { kind: "SelectionSet", selections: $1 }; }
  ;

selection
  : name bracketed(argument(value)) directive(value)* selection_set?
    { $$ = { kind: "Field", alias: undefined, name: $1, arguments: $2, directives: $3, selectionSet: $4 }; }
  | name ':' name bracketed(argument(value)) directive(value)* selection_set?
    { $$ = { kind: "Field", alias: $1, name: $3, arguments: $4, directives: $5, selectionSet: $6 }; }
  | "..." fragment_name directive(value)*
    { $$ = { kind: "FragmentSpread", name: $2, directives: $3 }; }
  | "..." type_condition? directive(value)* selection_set
    { $$ = { kind: "InlineFragment", typeCondition: $2, directives: $3, selectionSet: $4 }; }
  ;

type_condition
  : "on" named_type                       { $$ = $2; }
  ;

// Values. The parameter V is `value` where a variable may stand, and `constant` elsewhere.

value
  : variable
  | literal(value)
  ;

constant
  : literal(constant)
  ;

literal(V)
  : INT                                   { $$ = { kind: "IntValue", value: $1 }; }
  | FLOAT                                 { $$ = { kind: "FloatValue", value: $1 }; }
  | string
  | "true"                                { $$ = { kind: "BooleanValue", value: true }; }
  | "false"                               { $$ = { kind: "BooleanValue", value: false }; }
  | "null"                                { $$ = { kind: "NullValue" }; }
  | enum_name                             { $$ = { kind: "EnumValue", value: $1.value }; }
  | '[' V* ']'                            { $$ = { kind: "ListValue", values: $2 }; }
  | '{' object_field(V)* '}'              { $$ = { kind: "ObjectValue", fields: $2 }; }
  ;

object_field(V)
  : name ':' V                            { $$ = { kind: "ObjectField", name: $1, value: $3 }; }
  ;

argument(V)
  : name ':' V                            { $$ = { kind: "Argument", name: $1, value: $3 }; }
  ;

directive(V)
  : '@' name bracketed(argument(V))       { $$ = { kind: "Directive", name: $2, arguments: $3 }; }
  ;

default_value
  : %empty                                { $$ = undefined; }
  | '=' constant                          { $$ = $2; }
  ;

variable
  : '$' name                              { $$ = { kind: "Variable", name: $2 }; }
  ;

string
  : STRING                                { $$ = { kind: "StringValue", value: $1, block: false }; }
  | BLOCK_STRING                          { $$ = { kind: "StringValue", value: $1, block: true }; }
  ;

// Types

type
  : nullable_type
  | nullable_type '!'                     { $$ = { kind: "NonNullType", type: $1 }; }
  ;

nullable_type
  : named_type
  | '[' type ']'                          { $$ = { kind: "ListType", type: $2 }; }
  ;

named_type
  : name                                  { $$ = { kind: "NamedType", name: $1 }; }
  ;

// Schemas

root_operation
  : operation ':' named_type              { $$ = { kind: "OperationTypeDefinition", operation: $1, type: $3 }; }
  ;

interfaces
  : "implements" '&'? separated1(named_type, '&')
                                          { $$ = $3; }
  ;

members
  : '=' alternatives(named_type)          { $$ = $2; }
  ;

field_definition
  : string? name bracketed(input_value) ':' type directive(constant)*
    { $$ = { kind: "FieldDefinition", description: $1, name: $2, arguments: $3, type: $5, directives: $6 }; }
  ;

input_value
  : string? name ':' type default_value directive(constant)*
    { $$ = { kind: "InputValueDefinition", description: $1, name: $2, type: $4, defaultValue: $5, directives: $6 }; }
  ;

enum_value_definition
  : string? enum_name directive(constant)*
    { $$ = { kind: "EnumValueDefinition", description: $1, name: $2, directives: $3 }; }
  ;

// An extension must add something.

extension
  : "schema" additions(root_operation)
    { $$ = { kind: "SchemaExtension", directives: $2.directives, operationTypes: $2.items }; }
  | "scalar" name directive(constant)+
    { $$ = { kind: "ScalarTypeExtension", name: $2, directives: $3 }; }
  | "type" name interfaces directive(constant)* body(field_definition)
    { $$ = { kind: "ObjectTypeExtension", name: $2, interfaces: $3, directives: $4, fields: $5 }; }
  | "type" name additions(field_definition)
    { $$ = { kind: "ObjectTypeExtension", name: $2, interfaces: [], directives: $3.directives, fields: $3.items }; }
  | "interface" name interfaces directive(constant)* body(field_definition)
    { $$ = { kind: "InterfaceTypeExtension", name: $2, interfaces: $3, directives: $4, fields: $5 }; }
  | "interface" name additions(field_definition)
    { $$ = { kind: "InterfaceTypeExtension", name: $2, interfaces: [], directives: $3.directives, fields: $3.items }; }
  | "union" name directive(constant)* members
    { $$ = { kind: "UnionTypeExtension", name: $2, directives: $3, types: $4 }; }
  | "union" name directive(constant)+
    { $$ = { kind: "UnionTypeExtension", name: $2, directives: $3, types: [] }; }
  | "enum" name additions(enum_value_definition)
    { $$ = { kind: "EnumTypeExtension", name: $2, directives: $3.directives, values: $3.items }; }
  | "input" name additions(input_value)
    { $$ = { kind: "InputObjectTypeExtension", name: $2, directives: $3.directives, fields: $3.items }; }
  ;

additions(X)
  : directive(constant)+ body(X)          { $$ = { directives: $1, items: $2 }; }
  | braced(X)                             { $$ = { directives: [], items: $1 }; }
  ;

// Names

name
  : (NAME | "on" | "true" | "false" | "null")  { $$ = { kind: "Name", value: $1 }; }
  ;

fragment_name
  : (NAME | "true" | "false" | "null")    { $$ = { kind: "Name", value: $1 }; }
  ;

enum_name
  : (NAME | "on")                         { $$ = { kind: "Name", value: $1 }; }
  ;

location
  : LOCATION                              { $$ = { kind: "Name", value: $1 }; }
  ;

// Lists

braced(X)
  : '{' X+ '}'                            { $$ = $2; }
  ;

body(X)
  : %empty %prec NO_BODY                  { $$ = []; }
  | braced(X)
  ;

bracketed(X)
  : %empty                                { $$ = []; }
  | '(' X+ ')'                            { $$ = $2; }
  ;

alternatives(X)
  : '|'? separated1(X, '|')               { $$ = $2; }
  ;

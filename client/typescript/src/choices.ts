type Kebab<S extends string> = S extends `${infer A}_${infer B}` ? `${A}-${Kebab<B>}` : S;

/** The constants of a generated enum as users write them: `MUM_REFERENCE` is `"mum-reference"`. */
export type Choice<E> = Kebab<Lowercase<Exclude<keyof E & string, "UNSPECIFIED" | "UNRECOGNIZED">>>;

function choicesOf<E extends object>(constants: E): [Choice<E>, E[keyof E]][] {
  return Object.entries(constants)
    .filter(([key]) => key !== "UNSPECIFIED" && key !== "UNRECOGNIZED")
    .map(([key, constant]) => [
      key.toLowerCase().replaceAll("_", "-") as Choice<E>,
      constant as E[keyof E],
    ]);
}

export function toConstant<E extends object>(
  constants: E,
  choice: Choice<E> | undefined,
  what: string,
): E[keyof E] | undefined {
  if (choice === undefined) return undefined;
  const choices = choicesOf(constants);
  const found = choices.find(([name]) => name === choice);
  if (found) return found[1];
  throw new TypeError(
    `${what} must be one of ${choices.map(([name]) => name).join(", ")}, not '${choice}'`,
  );
}

/** Returns nothing for a constant that is unspecified, or from a newer server. */
export function toChoice<E extends object>(
  constants: E,
  constant: E[keyof E] | undefined,
): Choice<E> | undefined {
  return choicesOf(constants).find(([, each]) => each === constant)?.[0];
}

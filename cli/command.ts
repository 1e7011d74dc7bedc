import { parseArgs, type ParseArgsOptionsConfig } from 'node:util';
import { messageOf, UsageError } from '../shared/errors.ts';

/** What each file in commands/ exports. */
export interface Command {
  /** The text of `--help`. */
  usage: string;
  /** Returns the exit code. */
  main(args: string[]): Promise<number>;
}

type Parsed<Options extends ParseArgsOptionsConfig> = ReturnType<
  typeof parseArgs<{ args: string[]; options: Options; allowPositionals: true }>
>;

export function parseFlags<const Options extends ParseArgsOptionsConfig>(
  args: string[],
  options: Options,
): Parsed<Options> {
  try {
    return parseArgs({ args, options, allowPositionals: true });
  } catch (error) {
    throw new UsageError(messageOf(error).replace(/ To specify a positional argument.*/s, ''));
  }
}

interface NumberRange {
  min: number;
  max?: number;
  whole?: boolean;
}

export function numberFlag(
  flag: string,
  text: string | undefined,
  { min, max = Infinity, whole = true }: NumberRange,
): number | undefined {
  if (text === undefined) return undefined;
  const value = text.trim() === '' ? NaN : Number(text);
  const isKind = whole ? Number.isSafeInteger(value) : Number.isFinite(value);
  if (isKind && value >= min && value <= max) return value;
  const range = max === Infinity ? `of ${min} or more` : `from ${min} to ${max}`;
  throw new UsageError(`--${flag} takes a ${whole ? 'whole ' : ''}number ${range}, not "${text}".`);
}

export function choiceFlag<const Choice extends string>(
  flag: string,
  text: string | undefined,
  choices: readonly Choice[],
): Choice | undefined {
  if (text === undefined) return undefined;
  const choice = choices.find((candidate) => candidate === text);
  if (choice === undefined) {
    throw new UsageError(`--${flag} takes one of ${choices.join(', ')}, not "${text}".`);
  }
  return choice;
}

export type Flags<Options extends ParseArgsOptionsConfig> = Parsed<Options>['values'];

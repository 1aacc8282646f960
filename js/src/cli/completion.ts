// Shell completion, written from the program's own definitions so that it cannot fall behind them.
import type { Command, Option } from 'commander';

export const SHELLS = ['bash', 'zsh', 'fish'] as const;

/** zsh runs bash's completions through `compdef`, which only `compinit` defines. */
const ZSH_AS_BASH = `(( $+functions[compdef] )) || { autoload -Uz compinit && compinit -i; }
autoload -Uz bashcompinit && bashcompinit
`;

const flagsOf = (command: Command): Option[] => command.createHelp().visibleOptions(command);

function forBash(program: Command): string {
  const offer = (words: readonly (string | undefined)[]): string => `words='${words.join(' ')}'`;
  const choices = new Map(
    program.commands
      .flatMap(flagsOf)
      .flatMap(({ long, argChoices }) => (argChoices ? [[long, argChoices]] : [])),
  );
  return `_jumbled() {
  local word=\${COMP_WORDS[COMP_CWORD]} words=
  if [ "$COMP_CWORD" = 1 ]; then
    ${offer([...program.commands.map((command) => command.name()), '--help', '--version'])}
  elif [[ $word == -* ]]; then
    case \${COMP_WORDS[1]} in
${program.commands.map((command) => `      ${command.name()}) ${offer(flagsOf(command).map(({ long }) => long))} ;;`).join('\n')}
    esac
  else
    case \${COMP_WORDS[COMP_CWORD-1]} in
${[...choices, ['completion', SHELLS] as const].map(([flag, words]) => `      ${flag}) ${offer(words)} ;;`).join('\n')}
    esac
  fi
  COMPREPLY=($(compgen -W "$words" -- "$word"))
}
complete -o default -F _jumbled jumbled
`;
}

function forFish(program: Command): string {
  const quoted = (text: string): string => `'${text.replace(/['\\]/g, '\\$&')}'`;
  const lines = program.commands.flatMap((command) => [
    `-n __fish_use_subcommand -a ${command.name()} -d ${quoted(command.description())}`,
    ...flagsOf(command).map(({ long = '', description, argChoices, required }) => {
      const value = argChoices ? ` -x -a ${quoted(argChoices.join(' '))}` : required ? ' -r' : '';
      return `-n '__fish_seen_subcommand_from ${command.name()}' -l ${long.slice(2)}${value} -d ${quoted(description)}`;
    }),
  ]);
  return lines.map((line) => `complete -c jumbled ${line}\n`).join('');
}

export function completionScript(program: Command, shell: (typeof SHELLS)[number]): string {
  if (shell === 'fish') return forFish(program);
  return (shell === 'zsh' ? ZSH_AS_BASH : '') + forBash(program);
}

import type { Interfaces } from '@oclif/core';

export const SHELLS = ['bash', 'zsh', 'fish'] as const;
const PROGRAMS = ['cx', 'cxdash'];

/** From what has been typed, such as `dashboards check`, `dashboards check -` or `dashboards check -o`, to what may follow. */
function choicesIn({ commands }: Interfaces.Config): Map<string, string[]> {
  const choices = new Map<string, string[]>();
  const offer = (typed: string, ...words: readonly string[]): void =>
    void choices.set(typed, [...new Set([...(choices.get(typed) ?? []), ...words])]);
  for (const { id, flags, args, hidden } of commands) {
    const words = hidden ? [] : id.split(/[: ]/);
    const command = ['cx', ...words].join(' ');
    words.forEach((word, index) => offer(['cx', ...words.slice(0, index)].join(' '), word));
    offer(
      command,
      ...Object.values(args).flatMap((arg): string[] => (arg.options ?? []) as string[]),
    );
    offer(`${command} -`, '--help', ...Object.keys(flags).map((name) => `--${name}`));
    for (const [name, flag] of Object.entries(flags)) {
      if (flag.type !== 'option' || !flag.options) continue;
      for (const typed of [`--${name}`, ...(flag.char ? [`-${flag.char}`] : [])])
        offer(`${command} ${typed}`, ...flag.options);
    }
  }
  return choices;
}

/** The script holds every word itself, so pressing Tab starts no process. Where it has none, the shell offers files. */
export function completionScript(
  config: Interfaces.Config,
  shell: (typeof SHELLS)[number],
): string {
  const choices = [...choicesIn(config)].map(([typed, words]) => [typed, words.join(' ')]);
  if (shell === 'fish') return fishScript(choices);
  const prelude =
    shell === 'zsh'
      ? '(( $+functions[compdef] )) || { autoload -Uz compinit && compinit }\nautoload -Uz bashcompinit && bashcompinit\n'
      : '';
  return prelude + bashScript(choices);
}

const bashScript = (choices: string[][]): string => `_cx_choices() {
  case "$1" in
${choices.map(([typed, words]) => `    '${typed}') echo '${words}' ;;`).join('\n')}
    *) return 1 ;;
  esac
}
_cx() {
  local typed=cx word current="\${COMP_WORDS[COMP_CWORD]}" previous="\${COMP_WORDS[COMP_CWORD - 1]}"
  for word in "\${COMP_WORDS[@]:1:$((COMP_CWORD - 1))}"; do
    [[ $word != -* ]] && _cx_choices "$typed $word" >/dev/null && typed="$typed $word"
  done
  if [[ $current == -* ]]; then
    typed="$typed -"
  elif [[ $previous == -* ]] && _cx_choices "$typed $previous" >/dev/null; then
    typed="$typed $previous"
  fi
  COMPREPLY=($(compgen -W "$(_cx_choices "$typed")" -- "$current"))
}
complete -o default -F _cx ${PROGRAMS.join(' ')}
`;

const fishScript = (choices: string[][]): string => `function __cx_choices
  switch $argv[1]
${choices.map(([typed, words]) => `    case '${typed}'; printf '%s\\n' ${words}`).join('\n')}
    case '*'; return 1
  end
end
function __cx
  set -l words (commandline -opc)
  set -l typed cx
  for word in (string match -v -- '-*' $words[2..])
    __cx_choices "$typed $word" >/dev/null; and set typed "$typed $word"
  end
  if string match -q -- '-*' (commandline -ct)
    __cx_choices "$typed -"
  else
    __cx_choices "$typed $words[-1]"; or __cx_choices $typed
  end
end
${PROGRAMS.map((program) => `complete -c ${program} -n 'string length -q -- (__cx)' -f -a '(__cx)'`).join('\n')}
`;

# `sh run.sh <script> [option]` starts launch.cjs, unless Node is missing or the hook has nothing to do.
#
# Each command in hooks.json reads `exec /bin/sh run.sh X; node launch.cjs X`. A POSIX shell never reaches the second
# half. PowerShell, which runs the hooks on Windows without Git Bash, has no `exec` and goes on to it.

# A hook that leaves its input unread breaks the client's pipe.
pass() {
  command -p cat >/dev/null 2>&1
  exit 0
}

# The agent waits for this hook after every step, so a silent session must not start Node for it.
if [ "$2" = --if-advising ] && [ ! -f "$CLAUDE_PLUGIN_DATA/advising/$CLAUDE_CODE_SESSION_ID" ]; then pass; fi

if command -v node >/dev/null 2>&1; then exec node "${0%run.sh}launch.cjs" "$@"; fi

if [ "$1" = init-config ]; then
  echo '{"systemMessage":"complexity-monitor: Node was not found, so nothing is measured; put Node 20 or later on the PATH and restart the agent"}'
fi
pass

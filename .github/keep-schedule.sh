#!/bin/sh
# Pushes an empty commit once the branch has been quiet for 30 days, which leaves four weekly tries before the 60th.
set -eu

last_commit_s=$(git log -1 --format=%ct)
quiet_days=$((($(date +%s) - last_commit_s) / 86400))
[ "$quiet_days" -ge 30 ] || exit 0

git -c user.name='github-actions[bot]' -c user.email='41898282+github-actions[bot]@users.noreply.github.com' \
  commit --allow-empty --message 'Keep the weekly build scheduled'
git push origin HEAD

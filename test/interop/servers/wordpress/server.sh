#!/usr/bin/env bash
# Runs Debian's WordPress on its own MariaDB, both kept in the current folder.
set -euo pipefail
export PORT=$1
here=$(dirname "$0")

pids=()
trap 'kill "${pids[@]}" 2>/dev/null || true; wait' EXIT
trap 'exit 0' TERM INT

cp -rL /usr/share/wordpress www
mkdir -p tmp www/wp-content/mu-plugins
cp "$here/library.php" www/wp-content/mu-plugins/
cp "$here/wp-config.php" www/

database=(--no-defaults --datadir="$PWD/db" --tmpdir="$PWD/tmp" --innodb-log-file-size=8M)
mariadb-install-db "${database[@]}" --skip-test-db --skip-name-resolve \
  --auth-root-authentication-method=normal
/usr/sbin/mariadbd "${database[@]}" --user="$(id -un)" --socket="$PWD/db.sock" --skip-networking \
  --innodb-flush-log-at-trx-commit=0 &
pids+=($!)
until mariadb --no-defaults -u root -S db.sock -e 'create database wp' 2>/dev/null; do
  kill -0 "${pids[0]}"
  sleep 0.1
done

php "$here/seed.php"
php -S "127.0.0.1:$PORT" -t www &
pids+=($!)
wait -n

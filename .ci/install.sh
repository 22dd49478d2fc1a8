# Installs the tools that the checks need and puts them on PATH. What is already there is kept.
# Needs npm, and for the tools that are missing apt-get (as root) and micromamba.

deno_version=2.9.6
debian_packages=(chromium fonts-liberation git libreoffice-writer libreoffice-calc poppler-utils pandoc)
# What nbconvert's LaTeX template loads; summa's own output needs texlive-latex-recommended alone.
debian_packages+=(texlive-xetex texlive-fonts-recommended texlive-plain-generic lmodern)
# Typst takes the pictures of control characters from any font that has them.
debian_packages+=(fonts-symbola fontconfig)
# Arabic and Devanagari, for the test of a PDF in fonts of the user's own.
debian_packages+=(fonts-dejavu-core fonts-lohit-deva)
debian_packages+=(postgresql iproute2)
conda_packages=(jupyterlab=4.6 nbconvert-core=7.17 typst=0.15)
node_packages=(nodejs=22)
# The oldest that `engines` in package.json allows. The tests call it by its version: node22.3.
oldest_node=22.3
trino_packages=(trino-server=434 openjdk=17)

tools=${XDG_CACHE_HOME:-$HOME/.cache}/summa-ci

has_deno() { [[ $(deno --version 2>/dev/null) == "deno $deno_version "* ]]; }

install_deno() {
  has_deno && return
  PATH=$tools/deno/node_modules/.bin:$PATH
  has_deno && return
  npm install --prefix "$tools/deno" --no-audit --no-fund "deno@$deno_version" && hash -r && has_deno
}

install_debian_packages() {
  local package missing=()
  for package in "${debian_packages[@]}"; do
    [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed ]] ||
      missing+=("$package")
  done
  ((${#missing[@]} == 0)) && return
  apt-get update -qq &&
    DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}"
}

# Installs the packages that are named in a folder of their own, and sets `prefix` to it.
install_conda_prefix() {
  # The folder is named after the list, so that a change to the list installs afresh.
  prefix=$tools/conda-$(cksum <<<"$*" | cut -d ' ' -f 1)
  [[ -e $prefix/.complete ]] && return
  rm -rf "$prefix"
  micromamba create -y -q -p "$prefix" --override-channels -c conda-forge "$@" &&
    touch "$prefix/.complete"
}

install_conda_packages() {
  local prefix
  install_conda_prefix "${conda_packages[@]}" && PATH=$prefix/bin:$PATH || return
  # Vite needs 22.12.
  [[ $(node -p 'process.versions.node.localeCompare("22.12", "en", { numeric: true })') == 1 ]] ||
    { install_conda_prefix "${node_packages[@]}" && PATH=$prefix/bin:$PATH; } || return
  # Last on PATH, so that the programs that come with Java hide none of the machine's.
  command -v trino-server >/dev/null ||
    { install_conda_prefix "${trino_packages[@]}" && PATH=$PATH:$prefix/bin; }
}

install_oldest_node() {
  local prefix
  command -v "node$oldest_node" >/dev/null && return
  install_conda_prefix "nodejs=$oldest_node.0" && mkdir -p "$tools/bin" &&
    ln -sf "$prefix/bin/node" "$tools/bin/node$oldest_node" && PATH=$PATH:$tools/bin
}

install_tools() {
  mkdir -p "$tools" && install_deno && install_debian_packages && install_conda_packages &&
    install_oldest_node
}

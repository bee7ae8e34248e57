name: Check tietze certificates
description: Fails unless the committed certificates are up to date with their problems, and Lean accepts them.

inputs:
  problems:
    description: The folder of problems, or one problem file
    default: problems
  certificates:
    description: The folder that `tietze prove` wrote
    default: certificates
  lean:
    description: Which Lean checks them, of auto, lake, portable and none
    default: auto

runs:
  using: composite
  steps:
    # hashFiles sees only the workspace, and the action's checkout is outside it.
    - name: Name the caches
      id: caches
      shell: bash
      env:
        LEAN: ${{ inputs.lean }}
      run: |
        cd "$GITHUB_ACTION_PATH"
        sources=$(find Cargo.toml Cargo.lock src templates lean schema -name .lake -prune -o -type f -print0 |
          LC_ALL=C sort -z | xargs -0 cat | git hash-object --stdin)
        echo "key=$RUNNER_OS-$RUNNER_ARCH-${ImageOS:-other}-$sources" >>"$GITHUB_OUTPUT"
        if [[ $LEAN == portable ]] || { [[ $LEAN == auto ]] && ! command -v lake >/dev/null; }; then
          echo "portable=true" >>"$GITHUB_OUTPUT"
        fi

    - name: Restore tietze
      id: binary
      uses: actions/cache/restore@v4
      with:
        path: ${{ runner.temp }}/tietze/bin
        key: tietze-binary-${{ steps.caches.outputs.key }}

    # From its own folder, so that no toolchain file of the user's applies.
    - name: Build tietze
      if: steps.binary.outputs.cache-hit != 'true'
      shell: bash
      run: |
        cd "$GITHUB_ACTION_PATH"
        cargo install --locked --force --path . --root "$RUNNER_TEMP/tietze"

    # Saved at once, so that a failing check does not cost another build.
    - name: Save tietze
      if: steps.binary.outputs.cache-hit != 'true'
      uses: actions/cache/save@v4
      with:
        path: ${{ runner.temp }}/tietze/bin
        key: tietze-binary-${{ steps.caches.outputs.key }}

    - name: Cache the portable Lean
      if: steps.caches.outputs.portable == 'true'
      uses: actions/cache@v4
      with:
        path: ${{ runner.temp }}/tietze/cache
        key: tietze-lean-${{ steps.caches.outputs.key }}

    - name: Check the certificates
      shell: bash
      env:
        PROBLEMS: ${{ inputs.problems }}
        CERTIFICATES: ${{ inputs.certificates }}
        LEAN: ${{ inputs.lean }}
        TIETZE_CACHE_DIR: ${{ runner.temp }}/tietze/cache
      run: |
        PATH=$(cd "$RUNNER_TEMP/tietze/bin" && pwd):$PATH
        sh "$GITHUB_ACTION_PATH/scripts/check-certificates.sh" "$PROBLEMS" "$CERTIFICATES" "$LEAN"

//! What the rules ask of ρ, μ and π. A condition that fails leaves a remark that says why.

use petitpas_engine::diagnostic::Span;
use petitpas_engine::term::{Int, Term, map};
use petitpas_engine::{Computed, Fault, Meter};

use super::memory::{Memory, Origin, small, word};
use super::{library, syntax};

/// About what one write costs, in units of work.
const WRITE: u64 = 4;
/// An address within this many words of a block is taken for a wrong index into it.
const NEAR: i64 = 32;

/// x ∈ dom ρ
pub fn is_declared([name, environment]: &[Term; 2], meter: &mut Meter) -> Computed {
    map::get(environment, name).cloned().ok_or_else(|| {
        meter.remark(
            "No variable `0` is declared here. A function sees its own variables and the globals only.",
            "Aucune variable `0` n'est déclarée ici. Une fonction ne voit que ses variables et les globales.",
            [name],
        );
        Fault::False
    })
}

/// ρ(x)
pub fn address([environment, name]: &[Term; 2], _: &mut Meter) -> Computed {
    map::get(environment, name).cloned().ok_or(Fault::False)
}

/// ρ[x ↦ a]
pub fn bind([environment, name, address]: &[Term; 3], meter: &mut Meter) -> Computed {
    meter.work += WRITE;
    Ok(map::insert(environment, name, address.clone()))
}

/// ρ_glob[X ↦ A]
pub fn enter([memory, names, addresses]: &[Term; 3], meter: &mut Meter) -> Computed {
    let mut environment = Memory::of(memory)?.program.environment.clone();
    for (name, address) in syntax::items(names).zip(syntax::items(addresses)) {
        meter.work += WRITE;
        environment = map::insert(&environment, name, address.clone());
    }
    Ok(environment)
}

/// a + n·(k/8), which does not wrap: no index leads round the memory and back into it.
pub fn offset([start, index, memory]: &[Term; 3], _: &mut Meter) -> Computed {
    let (start, index) = start.as_int().zip(index.as_int()).ok_or(Fault::Misuse)?;
    let size = Int::from(Memory::of(memory)?.word_size().bytes());
    Ok(Term::int(Span::NONE, start.add(&index.multiply(&size))))
}

/// a ∈ Addr
pub fn is_address([address, memory]: &[Term; 2], meter: &mut Meter) -> Computed {
    let size = Memory::of(memory)?.word_size().bytes();
    if small(address).is_some_and(|address| address % size == 0) {
        return Ok(address.clone());
    }
    meter.remark(
        "`0` is not an address, as it is not a multiple of `1`. In C--, `p + 1` adds one byte: the next word is at `p +` `1`.",
        "`0` n'est pas une adresse, car ce n'est pas un multiple de `1`. En C--, `p + 1` ajoute un octet : le mot suivant est en `p +` `1`.",
        [address, &word(size)],
    );
    Err(Fault::False)
}

/// a ∈ dom μ
pub fn is_allocated([address, memory]: &[Term; 2], meter: &mut Meter) -> Computed {
    let (memory, at) = (Memory::of(memory)?, small(address).unwrap_or(-1));
    if memory.contains(at) {
        return Ok(address.clone());
    }
    let size = memory.word_size().bytes();
    let near = memory.block_before(at).map(|(_, block)| (block, (at - block.start) / size));
    let next = memory
        .block_before(at.saturating_add(NEAR * size))
        .map(|(_, block)| block)
        .filter(|block| block.start > at);
    match near.filter(|(block, index)| *index < block.len as i64 + NEAR) {
        Some((block, index)) if block.is_freed && index < block.len as i64 => meter.remark(
            "The address `0` was in the block at `1`, which `free` has released.",
            "L'adresse `0` était dans le bloc en `1`, que `free` a libéré.",
            [address, &word(block.start)],
        ),
        Some((block, index)) if block.origin == Origin::String => meter.remark(
            "The address `0` is past the end of the string at `1`. An index counts words, not characters, and this is word `2`.",
            "L'adresse `0` est après la fin de la chaîne en `1`. Un indice compte des mots, et non des caractères, et c'est ici le mot `2`.",
            [address, &word(block.start), &word(index)],
        ),
        Some((block, index)) => meter.remark(
            "The address `0` is past the end of the block at `1`: it would be cell `2`, and the block has only `3`, numbered from 0.",
            "L'adresse `0` est après la fin du bloc en `1` : ce serait la case `2`, et le bloc n'en a que `3`, numérotées à partir de 0.",
            [address, &word(block.start), &word(index), &word(block.len as i64)],
        ),
        None if (0..256).contains(&at) => meter.remark(
            "Nothing is allocated at address `0`. The pointer may be `NULL`, or may never have been given a value.",
            "Rien n'est alloué à l'adresse `0`. Le pointeur vaut peut-être `NULL`, ou n'a jamais reçu de valeur.",
            [address],
        ),
        None => match next {
            Some(block) => meter.remark(
                "The address `0` is before the start of the block at `1`: it would be cell `2`, and the block has only `3`, numbered from 0.",
                "L'adresse `0` est avant le début du bloc en `1` : ce serait la case `2`, et le bloc n'en a que `3`, numérotées à partir de 0.",
                [address, &word(block.start), &word((at - block.start).div_euclid(size)), &word(block.len as i64)],
            ),
            None => meter.remark("Nothing is allocated at address `0`.", "Rien n'est alloué à l'adresse `0`.", [address]),
        },
    }
    Err(Fault::False)
}

/// μ(a)
pub fn read([memory, address]: &[Term; 2], meter: &mut Meter) -> Computed {
    let value = Memory::of(memory)?.read(small(address).ok_or(Fault::False)?).ok_or(Fault::False)?;
    if value.is_arbitrary() {
        meter.remark(
            "The program never chose this value, so it is arbitrary: 0 here, but anything once compiled.",
            "Le programme n'a jamais choisi cette valeur, qui est donc arbitraire : 0 ici, mais n'importe quoi une fois compilé.",
            [],
        );
    }
    Ok(value)
}

/// μ[a ↦ V]
pub fn write([memory, address, value]: &[Term; 3], meter: &mut Meter) -> Computed {
    let mut memory = Memory::of(memory)?.clone();
    meter.work += WRITE;
    memory.write(small(address).ok_or(Fault::False)?, value.clone()).ok_or(Fault::False)?;
    Ok(memory.into_term())
}

/// alloc(μ). It never gives ⊥: the run reaches its memory limit first.
pub fn allocate([memory]: &[Term; 1], _: &mut Meter) -> Computed {
    Ok(word(Memory::of(memory)?.fresh_address()))
}

/// Where the string was put at the start, if it is still there.
pub fn find_string([string, memory]: &[Term; 2], meter: &mut Meter) -> Computed {
    let memory = Memory::of(memory)?;
    let address = *memory.program.strings.get().and_then(|all| all.get(string)).ok_or(Fault::False)?;
    let bytes = string.to_bytes();
    meter.work += bytes.len() as u64 / 4;
    if memory.bytes(address).take(bytes.len() + 1).eq(bytes.into_iter().chain([0])) {
        return Ok(word(address));
    }
    meter.remark(
        "The string was at address `0`, but the program has written over it.",
        "La chaîne était à l'adresse `0`, mais le programme l'a écrasée.",
        [&word(address)],
    );
    Err(Fault::False)
}

/// π(f)
pub fn definition(arguments @ [name, memory]: &[Term; 2], meter: &mut Meter) -> Computed {
    Memory::of(memory)?.program.function(name).cloned().ok_or_else(|| {
        if meter.remarks.is_some() && library::has(arguments, meter).is_err() {
            meter.remark(
                "The program defines no function `0`, and the simulated library has none either.",
                "Le programme ne définit aucune fonction `0`, et la bibliothèque simulée n'en a pas non plus.",
                [name],
            );
        }
        Fault::False
    })
}

/// #(X) = #(E)
pub fn same_length([names, given]: &[Term; 2], meter: &mut Meter) -> Computed {
    let [wanted, found] = [names, given].map(|list| syntax::items(list).count() as i64);
    meter.work += (wanted + found) as u64 / 4;
    if wanted == found {
        return Ok(names.clone());
    }
    meter.remark(
        "The number of arguments is wrong: the function takes `0`, and the call gives `1`.",
        "Le nombre d'arguments est incorrect : la fonction en prend `0`, et l'appel en donne `1`.",
        [&word(wanted), &word(found)],
    );
    Err(Fault::False)
}

pub fn is_main([name]: &[Term; 1], _: &mut Meter) -> Computed {
    (name.symbol() == Some(syntax::main())).then(|| name.clone()).ok_or(Fault::False)
}

pub fn is_not_main([name]: &[Term; 1], _: &mut Meter) -> Computed {
    (name.symbol() != Some(syntax::main())).then(|| name.clone()).ok_or(Fault::False)
}

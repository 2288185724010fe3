//! A model and a solution with a field for each name that the model declares.

/// Defines the two types of one `lp!` model. Each family has its key as a type parameter.
///
/// A model may have thousands of fields. `Clone` is written out because the derived one is slow to compile for them.
#[doc(hidden)]
#[macro_export]
macro_rules! __typed_model {
    (
        $Model:ident $Solution:ident [$($Key:ident)*]
        variables: [$($variable:ident)*]
        rows: [$($row:ident)*]
        objective: [$($objective:ident)?]
        others: [$($other:ident: $Handle:ty => $read:ident => $Value:ty,)*]
    ) => {
        pub(crate) struct $Model<$($Key),*> {
            $(pub(crate) $variable: $crate::Variable,)*
            $(pub(crate) $row: $crate::Constraint,)*
            $(pub(crate) $other: $Handle,)*
            __inner: $crate::Model,
        }

        pub(crate) struct $Solution<$($Key),*> {
            $(pub(crate) $variable: $crate::Rational,)*
            $(pub(crate) $row: $crate::ConstraintResult,)*
            $(pub(crate) $other: $Value,)*
            $(pub(crate) $objective: $crate::Rational,)?
            __model: $Model<$($Key),*>,
            __inner: $crate::Solution,
        }

        pub(crate) fn finish<$($Key),*>(
            ($($other,)*): ($($Handle,)*),
            builder: $crate::__support::Builder,
        ) -> $Model<$($Key),*> {
            let ([$($variable),*], [$($row),*], __inner) = builder.finish();
            $Model { $($variable,)* $($row,)* $($other,)* __inner }
        }

        impl<$($Key),*> $Model<$($Key),*> {
            pub(crate) fn solve(&self) -> ::core::result::Result<$Solution<$($Key),*>, $crate::SolveError> {
                $crate::__support::Reader::checked(self.__inner.solve(), |reader| self.__read(reader))
            }

            pub(crate) fn solve_with(
                &self,
                options: &$crate::Options,
            ) -> ::core::result::Result<$Solution<$($Key),*>, $crate::SolveError> {
                $crate::__support::Reader::checked(self.__inner.solve_with(options), |reader| self.__read(reader))
            }

            pub(crate) fn solve_from(
                &self,
                earlier: &$crate::Solution,
            ) -> ::core::result::Result<$Solution<$($Key),*>, $crate::SolveError> {
                $crate::__support::Reader::checked(self.__inner.solve_from(earlier), |reader| self.__read(reader))
            }

            pub(crate) fn into_model(self) -> $crate::Model {
                self.__inner
            }

            fn __read(&self, reader: &mut $crate::__support::Reader) -> $Solution<$($Key),*> {
                $Solution {
                    $($variable: reader.variable(self.$variable),)*
                    $($row: reader.row(self.$row),)*
                    $($other: reader.$read(&self.$other),)*
                    $($objective: reader.solution().objective(),)?
                    __model: ::core::clone::Clone::clone(self),
                    __inner: reader.solution(),
                }
            }

            $crate::__typed_model!(@edits);
        }

        impl<$($Key),*> $Solution<$($Key),*> {
            pub(crate) fn handles(&self) -> &$Model<$($Key),*> {
                &self.__model
            }

            pub(crate) fn into_solution(self) -> $crate::Solution {
                self.__inner
            }
        }

        impl<$($Key),*> ::core::clone::Clone for $Model<$($Key),*> {
            fn clone(&self) -> Self {
                Self {
                    $($other: ::core::clone::Clone::clone(&self.$other),)*
                    __inner: ::core::clone::Clone::clone(&self.__inner),
                    $($variable: self.$variable,)*
                    $($row: self.$row,)*
                }
            }
        }

        impl<$($Key),*> ::core::clone::Clone for $Solution<$($Key),*> {
            fn clone(&self) -> Self {
                self.__model.__read(&mut $crate::__support::Reader::new(&self.__inner))
            }
        }

        impl<$($Key),*> ::core::ops::DerefMut for $Model<$($Key),*> {
            fn deref_mut(&mut self) -> &mut $crate::Model {
                &mut self.__inner
            }
        }

        $crate::__typed_model!(@wraps $Model [$($Key)*] $crate::Model);
        $crate::__typed_model!(@wraps $Solution [$($Key)*] $crate::Solution);
    };
    (@wraps $Typed:ident [$($Key:ident)*] $Inner:ty) => {
        impl<$($Key),*> ::core::ops::Deref for $Typed<$($Key),*> {
            type Target = $Inner;

            fn deref(&self) -> &$Inner {
                &self.__inner
            }
        }

        impl<$($Key),*> ::core::convert::From<$Typed<$($Key),*>> for $Inner {
            fn from(typed: $Typed<$($Key),*>) -> Self {
                typed.__inner
            }
        }

        impl<$($Key),*> ::core::fmt::Debug for $Typed<$($Key),*> {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                ::core::fmt::Debug::fmt(&self.__inner, f)
            }
        }

        impl<$($Key),*> ::core::fmt::Display for $Typed<$($Key),*> {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                ::core::fmt::Display::fmt(&self.__inner, f)
            }
        }
    };
    // Through `DerefMut` alone, `model.set_cost(model.x, 3)` would not borrow-check.
    (@edits) => {
        $crate::__typed_model! { @forward
            maximize(objective: impl ::core::convert::Into<$crate::Expr>) -> ();
            minimize(objective: impl ::core::convert::Into<$crate::Expr>) -> ();
            add_constraint(name: impl ::core::convert::AsRef<::core::primitive::str>, row: $crate::Row) -> $crate::Constraint;
            set_domain(variable: impl $crate::VariableRef, domain: $crate::Domain) -> $crate::__support::Edited<()>;
            set_cost(variable: impl $crate::VariableRef, cost: impl $crate::Number) -> $crate::__support::Edited<()>;
            set_right_side(row: impl $crate::ConstraintRef, side: impl $crate::Number) -> $crate::__support::Edited<()>;
            set_sides(row: impl $crate::ConstraintRef, lower: impl $crate::Number, upper: impl $crate::Number)
                -> $crate::__support::Edited<()>;
            set_coefficient(row: impl $crate::ConstraintRef, variable: impl $crate::VariableRef, value: impl $crate::Number)
                -> $crate::__support::Edited<()>;
            add_column(
                name: impl ::core::convert::AsRef<::core::primitive::str>,
                domain: $crate::Domain,
                cost: impl $crate::Number,
                entries: impl ::core::iter::IntoIterator<Item = (impl $crate::ConstraintRef, impl $crate::Number)>
            ) -> $crate::__support::Edited<$crate::Variable>;
        }
    };
    (@forward $($edit:ident($($argument:ident: $Argument:ty),*) -> $Output:ty;)*) => {$(
        pub(crate) fn $edit(&mut self, $($argument: $Argument),*) -> $Output {
            self.__inner.$edit($($argument),*)
        }
    )*};
}
